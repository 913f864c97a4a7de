package dev.variscope.engine.format.orders;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Heading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts together the rows that make one order. */
final class RowJoiner {
  private static final int MOST_REMEMBERED_ORDERS = 100_000;

  /** The headings of columns that may differ between the rows of one order in the long format. */
  private static final Pattern OF_ONE_ROW =
      Pattern.compile(".*(description|text|comment|note|remark|bezeichnung|status|state)s?|row.*");

  private final BookColumns columns;
  private final RowDecoder rows;
  private final List<Integer> statuses;

  /** The columns in which the rows of one order agree in the long format. */
  private final List<Integer> shared = new ArrayList<>();

  /** What the first orders have in the shared columns. */
  private final Set<List<String>> earlierOrders = new HashSet<>();

  private @Nullable OrderDraft waiting;

  RowJoiner(BookColumns columns, RowDecoder rows) {
    this.columns = columns;
    this.rows = rows;
    statuses = columns.named.statuses().columns();
    for (int column : columns.labels) {
      String heading = Heading.plain(columns.named.name(column));
      if (!OF_ONE_ROW.matcher(heading).matches() && !statuses.contains(column)) {
        shared.add(column);
      }
    }
    Arrays.stream(columns.cellColumns).forEach(shared::add);
    shared.addAll(columns.named.codes());
  }

  /** Returns the next order, or a row that may prove to be none; null after the last. */
  @Nullable OrderDraft next() {
    OrderDraft order = waiting != null ? waiting : rows.next();
    waiting = null;
    if (order == null || !isJoinable(order)) {
      return order;
    }
    if (!columns.isLong() && order.orderNumber.isEmpty()) {
      return order;
    }
    int emptyRows = 0;
    for (OrderDraft row = rows.next(); row != null; row = rows.next()) {
      emptyRows += row.emptyRowsBefore;
      if (!isJoinable(row) || !continues(order, row)) {
        row.emptyRowsBefore = emptyRows;
        startAfter(order, row);
        waiting = row;
        break;
      }
      if (!row.withdrawn) {
        join(order, row);
      }
    }
    if (columns.isLong()) {
      refuseIfScattered(order);
    }
    return order;
  }

  private static boolean isJoinable(OrderDraft draft) {
    return draft.row.fault().isEmpty() && draft.totalWord == OrderDraft.TotalWord.NONE;
  }

  private boolean continues(OrderDraft order, OrderDraft row) {
    boolean omitsNumber = row.orderNumber.isEmpty();
    if (!omitsNumber && !row.orderNumber.equals(order.orderNumber)) {
      return false;
    }
    if (order.withdrawn && !row.withdrawn && (order.row.struck() || hasStatus(row))) {
      return false;
    }
    if (columns.isLong() && !columns.named.text(row.row, Heading.VARIABLE).isEmpty()) {
      return agree(order, row);
    }
    if (!row.hasChoice) {
      return omitsNumber && row.quantity.isEmpty();
    }
    return columns.isLong() ? agree(order, row) : !fillSameVariable(order, row);
  }

  private boolean hasStatus(OrderDraft draft) {
    return statuses.stream().anyMatch(column -> !draft.row.cells().get(column).isEmpty());
  }

  /** Returns whether each shared cell of a row repeats or omits that of an order's first row. */
  private boolean agree(OrderDraft order, OrderDraft row) {
    for (int column : shared) {
      String text = row.row.cells().get(column);
      String first = order.row.cells().get(column);
      boolean completes = first.isEmpty() && !order.orderNumber.isEmpty();
      if (!text.isEmpty() && !text.equals(first) && !completes) {
        return false;
      }
    }
    return true;
  }

  private static boolean fillSameVariable(OrderDraft order, OrderDraft row) {
    for (int cell = 0; cell < row.cells.length; cell++) {
      if (!row.cells[cell].isEmpty() && !order.cells[cell].isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Prepares a row that starts an order, and may be a further item of the order before. */
  private void startAfter(OrderDraft order, OrderDraft row) {
    if (!isJoinable(row) || !row.hasChoice) {
      return;
    }
    boolean omitsNumber = row.orderNumber.isEmpty();
    if (omitsNumber) {
      row.orderNumber = order.orderNumber;
    }
    boolean hasSameNumber =
        !order.orderNumber.isEmpty() && row.orderNumber.equals(order.orderNumber);
    boolean speaksForItself =
        order.row.struck() ? !omitsNumber || !row.quantity.isEmpty() : hasStatus(row);
    if (order.withdrawn && !row.withdrawn && hasSameNumber && !speaksForItself) {
      row.refuse(
          columns.place(row.line()),
          "it is unclear whether this row is withdrawn with the order in line %s; give it an order number and a status"
              .formatted(order.line()));
    }
  }

  private void join(OrderDraft order, OrderDraft row) {
    order.hasChoice |= row.hasChoice;
    if (order.fault.isEmpty()) {
      order.fault = row.fault;
    }
    for (int cell = 0; cell < row.cells.length; cell++) {
      if (!row.cells[cell].isEmpty()) {
        if (order.cells[cell].isEmpty()) {
          order.laterLines.put(cell, row.line());
        }
        RowDecoder.choose(order, cell, row.cells[cell], columns.place(row.line(), cell), columns);
      }
    }
    for (int label = 0; label < row.labels.length; label++) {
      if (order.labels[label].isEmpty()) {
        order.labels[label] = row.labels[label];
      }
    }
    order.day = joined(order, order.day, row, row.day, row.cells.length);
    order.quantity = joined(order, order.quantity, row, row.quantity, row.cells.length + 1);
  }

  /** Returns the day or the quantity of an order, which a later row may give or repeat. */
  private String joined(OrderDraft order, String first, OrderDraft row, String later, int cell) {
    if (later.isEmpty() || later.equals(first)) {
      return first;
    }
    if (first.isEmpty()) {
      order.laterLines.put(cell, row.line());
      return later;
    }
    order.refuse(
        columns.place(row.line(), cell),
        "the row continues the order in line %s, but has %s for its %s; if it is another item, give it an order number of its own"
            .formatted(order.line(), quote(later), quote(first)));
    return first;
  }

  /** A book that is sorted by characteristic would otherwise have an order for each row. */
  private void refuseIfScattered(OrderDraft order) {
    if (order.orderNumber.isEmpty() || order.withdrawn) {
      return;
    }
    List<String> key = new ArrayList<>(List.of(order.orderNumber));
    shared.forEach(column -> key.add(order.row.cells().get(column)));
    if (earlierOrders.contains(key)) {
      order.refuse(
          columns.place(order.line()),
          "the order %s has rows further up; sort the table by its order numbers"
              .formatted(quote(order.orderNumber)));
    } else if (earlierOrders.size() < MOST_REMEMBERED_ORDERS) {
      earlierOrders.add(key);
    }
  }
}

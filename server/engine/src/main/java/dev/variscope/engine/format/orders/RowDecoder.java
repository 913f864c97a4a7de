package dev.variscope.engine.format.orders;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Heading;
import dev.variscope.engine.format.input.Lookup;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.table.NamedColumns;
import dev.variscope.engine.format.table.RowsAhead;
import dev.variscope.engine.format.table.TableRow;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds what each row of a book says by itself. */
final class RowDecoder {
  private static final int MOST_KEPT_NAMES = 10_000;

  private final BookColumns columns;
  private final NamedColumns named;
  private final RowsAhead rows;
  private final UnlistedOptions unlisted;
  private final TotalWords totalWords;
  private final @Nullable CodeCells codes;
  private final Consumer<String> warnings;
  private final Map<String, Boolean> announcesCodes = new HashMap<>();
  private final int width;
  private boolean warnedOfEmptyRow;

  RowDecoder(
      BookColumns columns, RowsAhead rows, UnlistedOptions unlisted, Consumer<String> warnings) {
    this.columns = columns;
    this.rows = rows;
    this.unlisted = unlisted;
    this.warnings = warnings;
    named = columns.named;
    width = columns.cellNames().size();
    totalWords = new TotalWords(columns, unlisted);
    codes = columns.hasRowNames() ? new CodeCells(columns.model) : null;
  }

  /** Returns the next row that is not empty, or null after the last. */
  @Nullable OrderDraft next() {
    int emptyRows = 0;
    for (TableRow row = rows.next(); row != null; row = rows.next()) {
      if (!isEmpty(row)) {
        OrderDraft draft = decode(row);
        draft.emptyRowsBefore = emptyRows;
        return draft;
      }
      emptyRows++;
      if (!warnedOfEmptyRow) {
        warnedOfEmptyRow = true;
        warnings.accept(
            columns.place(row.line()) + ": this and any other row of empty cells is no order");
      }
    }
    return null;
  }

  private static boolean isEmpty(TableRow row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty()) {
        return false;
      }
    }
    return row.fault().isEmpty() && !row.struck();
  }

  private OrderDraft decode(TableRow row) {
    OrderDraft draft = new OrderDraft(row, columns, width);
    if (!row.fault().isEmpty()) {
      draft.fault = row.fault();
      return draft;
    }
    List<String> texts = row.cells();
    for (int label = 0; label < draft.labels.length; label++) {
      draft.labels[label] = texts.get(columns.labels.get(label));
    }
    for (int cell = 0; cell < columns.cellColumns.length; cell++) {
      draft.cells[cell] = texts.get(columns.cellColumns[cell]);
      draft.hasChoice |= !draft.cells[cell].isEmpty();
    }
    draft.orderNumber = columns.orderNumber < 0 ? "" : texts.get(columns.orderNumber);
    draft.day = named.text(row, Heading.DATE);
    draft.quantity = named.text(row, Heading.QUANTITY);
    draft.withdrawn = named.statuses().isWithdrawn(row);
    try {
      named.statuses().refuseUnclear(row);
    } catch (InputException e) {
      draft.refuse(e.place(), e.problem());
    }
    draft.totalWord = totalWords.of(row);
    unlisted.refuseIfContradicted(draft);
    if (codes != null) {
      for (int column : named.codes()) {
        Place place = columns.table.placeOfCell(row.line(), column);
        codes.choose(texts.get(column), place, draft, columns);
      }
      if (columns.isLong()) {
        chooseCharacteristic(draft, codes);
      }
    }
    return draft;
  }

  private void chooseCharacteristic(OrderDraft draft, CodeCells codes) {
    String name = named.text(draft.row, Heading.VARIABLE);
    String value = named.text(draft.row, Heading.VALUE);
    if (name.isEmpty() && value.isEmpty()) {
      return;
    }
    Place placeOfName = named.place(draft.row, Heading.VARIABLE);
    Place placeOfValue = named.place(draft.row, Heading.VALUE);
    if (announcesCodes.size() > MOST_KEPT_NAMES) {
      announcesCodes.clear();
    }
    if (announcesCodes.computeIfAbsent(name, any -> CodeCells.announces(name, columns.model))) {
      unlisted.refuseIfNewList(name, placeOfName, draft);
      codes.choose(value, placeOfValue, draft, columns);
      return;
    }
    draft.hasChoice |= !value.isEmpty();
    if (name.isEmpty()) {
      draft.refuse(placeOfName, "the value " + quote(value) + " has no characteristic");
      return;
    }
    try {
      int cell = columns.cell(Lookup.variable(columns.model, name, placeOfName));
      if (cell < 0) {
        draft.refuse(placeOfName, "an order cannot choose " + quote(name));
      } else if (!value.isEmpty()) {
        choose(draft, cell, value, placeOfValue, columns);
      }
    } catch (InputException e) {
      draft.refuse(placeOfName, e.problem());
    }
  }

  /** Fills a cell of a draft, and refuses the draft if the cell has another value already. */
  static void choose(OrderDraft draft, int cell, String label, Place place, BookColumns columns) {
    String earlier = draft.cells[cell];
    if (earlier.isEmpty()) {
      draft.cells[cell] = label;
    } else if (!isSameValue(columns.variable(cell), earlier, label)) {
      draft.refuse(
          place,
          "the order has both %s and %s for %s"
              .formatted(quote(earlier), quote(label), quote(columns.cellNames().get(cell))));
    }
  }

  private static boolean isSameValue(@Nullable Variable variable, String one, String other) {
    if (one.equals(other) || variable == null) {
      return one.equals(other);
    }
    List<Integer> values = Matching.values(variable.domain(), one);
    return !values.isEmpty() && values.equals(Matching.values(variable.domain(), other));
  }
}

package dev.variscope.engine.format.orders;

import dev.variscope.engine.format.Unlisted;
import dev.variscope.engine.format.input.Heading;
import dev.variscope.engine.format.table.RowsAhead;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives the orders of a book their numbers, and leaves out totals and withdrawn orders. */
public final class OrderSifter {
  private static final Place NOWHERE = Place.of("quantity");

  /** What a waiting draft takes beside its cells, in the units of the window. */
  private static final int BYTES_PER_DRAFT = 64;

  private final BookColumns columns;
  private final UnlistedOptions unlisted;
  private final RowJoiner drafts;
  private final Consumer<String> warnings;
  private final Deque<OrderDraft> waiting = new ArrayDeque<>();

  // A total may or may not include the withdrawn orders.
  private final RunningSums ofAll = new RunningSums();
  private final RunningSums ofStanding = new RunningSums();

  private long lastNumber;
  private boolean lastHadLabel;
  private boolean ended;

  /** Looks ahead as far as the decisions about whole columns need. */
  public OrderSifter(BookColumns columns, Unlisted setting, Consumer<String> warnings) {
    this.columns = columns;
    this.warnings = warnings;
    RowsAhead rows = new RowsAhead(columns.table::next);
    UnknownColumns.refuseThoseThatChoose(columns, rows);
    unlisted = new UnlistedOptions(columns, rows, setting);
    drafts = new RowJoiner(columns, new RowDecoder(columns, rows, unlisted, warnings));
  }

  /** Returns the next order, or null after the last. */
  public @Nullable OrderDraft next() {
    for (OrderDraft draft = take(); draft != null; draft = take()) {
      lastNumber += draft.emptyRowsBefore;
      long units = units(draft);
      if (isTotal(draft, units)) {
        warnings.accept(placeOfWord(draft) + ": the row is taken for a total, and left out");
        continue;
      }
      draft.number = ++lastNumber;
      lastHadLabel = hasLabel(draft);
      if (!draft.withdrawn && isUnclear(draft, units)) {
        draft.refuse(
            columns.place(draft.line()),
            "it is unclear whether this row is an order or a total of the rows next to it;"
                + " write Total in its first cell, or fill in one of its choices");
        return draft;
      }
      ofAll.add(units);
      if (!draft.withdrawn) {
        ofStanding.add(units);
        unlisted.fill(draft);
        return draft;
      }
    }
    if (!ended) {
      ended = true;
      columns.named.statuses().noteWithdrawn();
    }
    return null;
  }

  private @Nullable OrderDraft take() {
    return waiting.isEmpty() ? drafts.next() : waiting.removeFirst();
  }

  /** Returns the units of a draft, or 0 if they cannot be read, which its check will say. */
  private long units(OrderDraft draft) {
    try {
      return columns.has(Heading.QUANTITY) && draft.row.fault().isEmpty()
          ? OrderQuantity.read(draft.quantity, NOWHERE)
          : 0;
    } catch (InputException e) {
      return 0;
    }
  }

  private boolean isTotal(OrderDraft draft, long units) {
    if (draft.totalWord != OrderDraft.TotalWord.NONE) {
      return draft.totalWord == OrderDraft.TotalWord.CLEAR || rowsAbove(draft, units) > 0;
    }
    return !draft.hasChoice
        && !hasLabel(draft)
        && rowsAbove(draft, units) >= (lastHadLabel ? 1 : 2);
  }

  private boolean isUnclear(OrderDraft draft, long units) {
    if (draft.totalWord != OrderDraft.TotalWord.NONE) {
      return true;
    }
    return !draft.hasChoice
        && !draft.quantity.isEmpty()
        && units > 1
        && (rowsAbove(draft, units) >= 2 || mayBeSumOfRowsBelow(units));
  }

  private int rowsAbove(OrderDraft draft, long units) {
    if (draft.quantity.isEmpty()) {
      return 0;
    }
    return Math.max(ofAll.rowsThatSumTo(units), ofStanding.rowsThatSumTo(units));
  }

  /** A number that exceeds all that the window has below it may be a total too. */
  private boolean mayBeSumOfRowsBelow(long units) {
    int mostDrafts = RowsAhead.WINDOW_BYTES / (BYTES_PER_DRAFT + columns.cellNames().size());
    List<OrderDraft> seen = new ArrayList<>();
    long all = 0;
    long standing = 0;
    int rows = 0;
    int standingRows = 0;
    boolean isSum = false;
    while (!isSum && standing < units && seen.size() < mostDrafts) {
      OrderDraft below = take();
      if (below == null) {
        break;
      }
      seen.add(below);
      long more = below.totalWord == OrderDraft.TotalWord.NONE ? units(below) : 0;
      if (more > 0) {
        all += more;
        rows++;
        standing += below.withdrawn ? 0 : more;
        standingRows += below.withdrawn ? 0 : 1;
        isSum = (all == units && rows >= 2) || (standing == units && standingRows >= 2);
      }
    }
    for (int at = seen.size() - 1; at >= 0; at--) {
      waiting.addFirst(seen.get(at));
    }
    return isSum || seen.size() == mostDrafts;
  }

  private boolean hasLabel(OrderDraft draft) {
    int quantity = columns.named.at(Heading.QUANTITY);
    for (int label = 0; label < draft.labels.length; label++) {
      if (!draft.labels[label].isEmpty() && columns.labels.get(label) != quantity) {
        return true;
      }
    }
    return false;
  }

  private Place placeOfWord(OrderDraft total) {
    List<String> texts = total.row.cells();
    int column =
        IntStream.range(0, texts.size())
            .filter(at -> TotalWords.hasWord(texts.get(at)))
            .findFirst()
            .orElse(0);
    return columns.table.placeOfCell(total.line(), column);
  }

  public List<Integer> cellsLeftToDefaults() {
    return unlisted.leftToDefaults;
  }
}

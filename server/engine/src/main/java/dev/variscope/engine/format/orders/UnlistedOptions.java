package dev.variscope.engine.format.orders;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.Unlisted;
import dev.variscope.engine.format.input.Heading;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.table.RowsAhead;
import dev.variscope.engine.format.table.TableRow;
import dev.variscope.engine.model.Default;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes the options false that an order does not list: those that its codes omit, and those with an
 * empty cell in a column of marks.
 */
final class UnlistedOptions {
  private static final Set<String> MARKS = Set.of("x", "X", "✓", "✔");

  private final BookColumns columns;

  /** The cells of the options that are false if they are unlisted. */
  private final BitSet falseIfUnlisted = new BitSet();

  /** The cells whose columns have only marks in the window. */
  private final BitSet marks = new BitSet();

  /** The cells whose columns are empty in the window, in a book without marks. */
  private final BitSet blank = new BitSet();

  /** The characteristics in the window whose values are codes. */
  private final Set<String> lists = new HashSet<>();

  private final int[] filled;

  /**
   * The cells of the options that stay open if they are unlisted, since a default may choose them.
   */
  final List<Integer> leftToDefaults;

  UnlistedOptions(BookColumns columns, RowsAhead rows, Unlisted setting) {
    this.columns = columns;
    boolean staysOpen = setting == Unlisted.OPEN;
    Model model = columns.model;
    BitSet options = new BitSet();
    for (int variable : CodeCells.optionsUnder("", model)) {
      if (columns.cell(variable) >= 0) {
        options.set(columns.cell(variable));
      }
    }
    findMarks(rows, options.get(0, columns.cellColumns.length));
    if (!staysOpen) {
      falseIfUnlisted.or(options);
    }
    if (setting == Unlisted.STANDARD) {
      for (Default standard : model.defaults()) {
        if (standard.value() == 1 && columns.cell(standard.variable()) >= 0) {
          falseIfUnlisted.clear(columns.cell(standard.variable()));
        }
      }
    }
    if (columns.isLong() && !options.isEmpty() && !staysOpen) {
      findLists(rows);
    }
    BitSet listed = (BitSet) marks.clone();
    Stream.concat(columns.named.codes().stream().map(columns.named::name), lists.stream())
        .flatMap(name -> CodeCells.optionsUnder(name, model).stream())
        .map(columns::cell)
        .filter(cell -> cell >= columns.cellColumns.length)
        .forEach(listed::set);
    leftToDefaults =
        listed.stream().filter(cell -> !staysOpen && !falseIfUnlisted.get(cell)).boxed().toList();
    listed.and(falseIfUnlisted);
    filled = listed.stream().toArray();
  }

  /** An empty column beside columns of marks is one of marks too: nobody ordered its option. */
  private void findMarks(RowsAhead rows, BitSet candidates) {
    if (candidates.isEmpty()) {
      return;
    }
    BitSet marked = new BitSet();
    rows.survey(
        row -> {
          for (int cell = candidates.nextSetBit(0);
              cell >= 0;
              cell = candidates.nextSetBit(cell + 1)) {
            String text = row.cells().get(columns.cellColumns[cell]);
            if (MARKS.contains(text)) {
              marked.set(cell);
            } else if (isOtherValue(text) && !row.struck() && !isCount(text, row)) {
              candidates.clear(cell);
            }
          }
          return !candidates.isEmpty();
        });
    (candidates.intersects(marked) ? marks : blank).or(candidates);
  }

  private static boolean isOtherValue(String text) {
    return !text.isEmpty()
        && !MARKS.contains(text)
        && !Matching.values(Domain.BOOLEAN, text).isEmpty();
  }

  private static boolean isCount(String text, TableRow row) {
    return Domain.isNumber(text) && row.cells().stream().anyMatch(TotalWords::hasWord);
  }

  private void findLists(RowsAhead rows) {
    Set<String> names = new HashSet<>();
    rows.survey(
        row -> {
          String name = columns.named.text(row, Heading.VARIABLE);
          if (names.add(name) && CodeCells.announces(name, columns.model)) {
            lists.add(Matching.key(name));
          }
          return true;
        });
  }

  boolean holdsMarks(int cell) {
    return marks.get(cell);
  }

  /** Refuses a row that contradicts what the window showed of a column. */
  void refuseIfContradicted(OrderDraft draft) {
    for (int cell = marks.nextSetBit(0); cell >= 0; cell = marks.nextSetBit(cell + 1)) {
      if (falseIfUnlisted.get(cell) && isOtherValue(draft.cells[cell])) {
        refuse(draft, cell, "has only marks such as X, so that an empty cell means no");
      }
    }
    for (int cell = blank.nextSetBit(0); cell >= 0; cell = blank.nextSetBit(cell + 1)) {
      if (falseIfUnlisted.get(cell) && MARKS.contains(draft.cells[cell])) {
        refuse(draft, cell, "has no marks, so that an empty cell makes no choice");
      }
    }
  }

  private void refuse(OrderDraft draft, int cell, String finding) {
    draft.refuse(
        columns.place(draft.line(), cell),
        "%s does not fit its column, which in the first 8 MiB %s; write the whole column in one way"
            .formatted(quote(draft.cells[cell]), finding));
  }

  /** Refuses a row with a list of codes that the orders in the window did not have. */
  void refuseIfNewList(String name, Place place, OrderDraft draft) {
    if (!falseIfUnlisted.isEmpty() && !lists.contains(Matching.key(name))) {
      draft.refuse(
          place,
          "no order in the first 8 MiB lists %s, so unlisted options were left open; move this order up"
              .formatted(quote(name)));
    }
  }

  /** Fills the empty cells of the options that are false in a whole order. */
  void fill(OrderDraft order) {
    for (int cell : filled) {
      if (order.cells[cell].isEmpty()) {
        order.cells[cell] = "false";
      }
    }
  }
}

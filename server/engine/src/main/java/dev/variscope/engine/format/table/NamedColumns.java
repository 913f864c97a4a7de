package dev.variscope.engine.format.table;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Dates;
import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.input.Heading;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A table whose columns are found by their headings, with the familiar ones for labels, a status
 * and dates.
 */
public final class NamedColumns {
  private final TableReader table;
  private final Diagnostics diagnostics;
  private final Map<String, Integer> known = new HashMap<>();

  private final List<Integer> others = new ArrayList<>();

  /** Takes what gives the role of a heading, or null if it has none. */
  public NamedColumns(
      TableReader table, Function<String, @Nullable String> roles, Diagnostics diagnostics) {
    this.table = table;
    this.diagnostics = diagnostics;
    Set<String> seen = new HashSet<>();
    for (int at = 0; at < table.names().size(); at++) {
      String name = table.names().get(at);
      String role = roles.apply(Heading.plain(name));
      Heading heading = role != null ? null : Heading.of(name);
      String key =
          role != null ? role : heading != null && heading != Heading.LABEL ? heading.name() : null;
      if (key != null
          ? known.put(key, at) != null
          : heading == null && !seen.add(Matching.key(name))) {
        throw new InputException(
            table.placeOfName(at), "the column " + quote(name) + " repeats an earlier one");
      }
      if (role == null && heading == null) {
        others.add(at);
      }
    }
  }

  public boolean has(String role) {
    return known.containsKey(role);
  }

  /** The columns with no role and no familiar heading. */
  public List<Integer> others() {
    return others;
  }

  /** The rows that are readable and not empty. */
  public List<TableRow> rows() {
    List<TableRow> rows = new ArrayList<>();
    for (TableRow next = table.next(); next != null; next = table.next()) {
      TableRow row = next;
      if (diagnostics.attempt(row::cellsOrThrow)
          && !row.cells().stream().allMatch(String::isEmpty)) {
        rows.add(row);
        ReadingCosts.hold(row.cells().stream().mapToLong(cell -> 200 + 20L * cell.length()).sum());
        if (Heading.isRetired(text(row, Heading.STATUS.name()))) {
          diagnostics.warn(
              place(row, Heading.STATUS.name()), Heading.retired(text(row, Heading.STATUS.name())));
        }
      }
    }
    return rows;
  }

  /** Empty if the table has no such column. */
  public String text(TableRow row, String role) {
    Integer at = known.get(role);
    return at == null ? "" : row.cells().get(at);
  }

  public Place place(TableRow row, String role) {
    return table.placeOfCell(row.line(), known.getOrDefault(role, 0));
  }

  public Days days(TableRow row) {
    String from = Heading.FROM.name();
    String until = Heading.UNTIL.name();
    return Dates.run(text(row, from), place(row, from), text(row, until), place(row, until));
  }

  /** Whether a workbook holds the cell as a number. */
  public boolean isNumber(TableRow row, String role) {
    return row.numbers().contains(known.getOrDefault(role, -1));
  }
}

package dev.variscope.engine.format.table;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.ColumnRoles;
import dev.variscope.engine.format.Edition;
import dev.variscope.engine.format.input.ColumnNotation;
import dev.variscope.engine.format.input.Dates;
import dev.variscope.engine.format.input.DecimalColumn;
import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.input.Heading;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.OptionCodes;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a table by their roles, which the user gives or their headings show. */
public final class NamedColumns {
  private static final int MOST_NAMED = 8;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand |sub-?)?totals?|sum|summe|gesamt(summe)?):?");

  private final TableReader table;
  private final Model model;
  private final List<Heading> wanted;
  private final Consumer<String> warnings;
  private final ColumnRoles roles;
  private final Map<Integer, Heading> implied;
  private final Map<Heading, Integer> known = new EnumMap<>(Heading.class);
  private final List<Integer> own = new ArrayList<>();
  private final List<Integer> labels = new ArrayList<>();
  private final List<Integer> others = new ArrayList<>();
  private final List<Integer> codes = new ArrayList<>();
  private final BitSet told = new BitSet();
  private final RowStatuses statuses;

  /**
   * Sorts the columns of a table.
   *
   * @param wanted the roles that the table can have
   * @param hasVariables whether variables head columns, and their names win over any role
   */
  public NamedColumns(
      TableReader table,
      List<Heading> wanted,
      Model model,
      boolean hasVariables,
      ColumnRoles roles,
      Consumer<String> warnings) {
    this(table, wanted, model, hasVariables, roles, Map.of(), warnings);
  }

  /** The same with roles for some columns, which hold unless the user gives others. */
  public NamedColumns(
      TableReader table,
      List<Heading> wanted,
      Model model,
      boolean hasVariables,
      ColumnRoles roles,
      Map<Integer, Heading> implied,
      Consumer<String> warnings) {
    this.implied = implied;
    this.model = model;
    this.table = table;
    this.wanted = wanted;
    this.roles = roles;
    this.warnings = warnings;
    List<Heading> possible = Stream.concat(wanted.stream(), Stream.of(Heading.LABEL)).toList();
    List<Integer> open = new ArrayList<>();
    for (int at = 0; at < table.names().size(); at++) {
      Heading role = roles.of(name(at), table.placeOfName(at), possible);
      told.set(at, role != null);
      role = role == null ? implied.get(at) : role;
      if (hasVariables && !Matching.variables(model, name(at)).isEmpty()) {
        own.add(at);
        if (role != null) {
          warnings.accept(
              table.placeOfName(at)
                  + ": "
                  + quote(name(at))
                  + " is a variable, so its cells count as choices all the same");
          labels.add(at);
        }
      } else if (role == Heading.CODES || (role == null && isHeadedAsCodes(at))) {
        codes.add(at);
      } else if (role == null) {
        open.add(at);
      } else if (role == Heading.LABEL) {
        labels.add(at);
      } else if (known.put(role, at) != null) {
        throw repeated(at, role);
      }
    }
    for (int rank = 0; rank < 3; rank++) {
      for (Heading role : wanted) {
        take(role, rank, open);
      }
    }
    for (int at : open) {
      (Heading.of(name(at)) != null || Heading.of(name(at), wanted) != null ? labels : others)
          .add(at);
    }
    Collections.sort(labels);
    statuses = new RowStatuses(table, statusColumns(), warnings);
    labels.stream().filter(at -> !statuses.columns().contains(at)).forEach(table::takeAsLabel);
    if (has(Heading.UNTIL) && has(Heading.BEFORE) && table.edition() != Edition.FIRST) {
      throw repeated(Math.max(at(Heading.UNTIL), at(Heading.BEFORE)), Heading.UNTIL);
    }
    List<ColumnNotation> ofDays = ColumnNotation.ofDays();
    Stream.of(Heading.DATE, Heading.FROM, Heading.UNTIL, Heading.BEFORE)
        .filter(this::has)
        .forEach(role -> table.settleBy(at(role), ofDays));
    Stream.of(Heading.DESCRIPTION, Heading.UNIT)
        .filter(this::has)
        .forEach(role -> table.takeAsLabel(at(role)));
  }

  /** A variable, or a column that the user calls a label, is no status. */
  private List<Integer> statusColumns() {
    List<Integer> columns = new ArrayList<>();
    if (table.edition() == Edition.FIRST) {
      return columns;
    }
    if (has(Heading.STATUS)) {
      columns.add(at(Heading.STATUS));
    }
    labels.stream()
        .filter(at -> !told.get(at) && Heading.of(name(at)) == Heading.STATUS)
        .forEach(columns::add);
    return columns;
  }

  /** Beside characteristics, a heading such as Option is that of their values. */
  private boolean isHeadedAsCodes(int column) {
    return wanted.contains(Heading.CODES)
        && (OptionCodes.group(model, name(column)) != null
            || Heading.of(name(column), wanted) == Heading.CODES);
  }

  private void take(Heading role, int rank, List<Integer> open) {
    List<Integer> fitting =
        has(role)
            ? List.of()
            : open.stream().filter(at -> role.rank(Heading.plain(name(at))) == rank).toList();
    if (fitting.size() == 1) {
      known.put(role, fitting.get(0));
      open.removeAll(fitting);
    } else if (fitting.size() > 1
        && role != Heading.DATE
        && role != Heading.STATUS
        && role != Heading.DESCRIPTION) {
      throw repeated(fitting.get(1), role);
    }
  }

  private InputException repeated(int at, Heading role) {
    return new InputException(
        table.placeOfName(at),
        "the column " + quote(name(at)) + " repeats an earlier one: both hold the " + role.word());
  }

  /**
   * Throws if a column is only a label because an earlier spelling has taken its role. A spelling
   * of the last rank only stands in for a missing column.
   */
  public void refuseSecondColumns() {
    for (int at : labels) {
      Heading role = Heading.of(name(at), wanted);
      if (role != null
          && has(role)
          && role != Heading.DESCRIPTION
          && role.rank(Heading.plain(name(at))) < 2
          && !implied.containsKey(at)
          && !told.get(at)
          && !statuses.columns().contains(at)
          && !told.get(at(role))) {
        throw repeated(Math.max(at, at(role)), role);
      }
    }
  }

  public String name(int column) {
    return table.names().get(column);
  }

  public boolean has(Heading role) {
    return known.containsKey(role);
  }

  /** Returns the column that has a role, or -1. */
  public int at(Heading role) {
    return known.getOrDefault(role, -1);
  }

  /** Returns the columns of variables. */
  public List<Integer> own() {
    return own;
  }

  /** Returns the columns that the user or a usual heading marks as labels. */
  public List<Integer> labels() {
    return labels;
  }

  /** Returns the columns that list option codes. */
  public List<Integer> codes() {
    return codes;
  }

  public RowStatuses statuses() {
    return statuses;
  }

  /** Returns the columns with no role and no usual heading. */
  public List<Integer> others() {
    return others;
  }

  /** Returns whether the user gave a column its role. */
  public boolean isTold(int column) {
    return told.get(column);
  }

  /**
   * Notes what the columns were taken for, unless their headings say it all. {@code ofOthers} is
   * what the {@link #others} count as.
   */
  public void note(String ofOthers, boolean always) {
    List<Integer> passed =
        labels.stream()
            .filter(at -> !told.get(at) && Heading.of(name(at)) != Heading.LABEL)
            .toList();
    if (always
        || !passed.isEmpty()
        || (!ofOthers.isEmpty() && !others.isEmpty())
        || known.entrySet().stream()
            .anyMatch(role -> role.getKey().rank(Heading.plain(name(role.getValue()))) != 0)) {
      List<String> parts = new ArrayList<>();
      known.forEach((role, at) -> parts.add(quote(name(at)) + " as " + role.word()));
      if (!codes.isEmpty()) {
        parts.add(names(codes) + " as codes");
      }
      if (!ofOthers.isEmpty() && !others.isEmpty()) {
        parts.add(names(others) + " as " + ofOthers);
      }
      roles.note(
          table.placeOfName(0).file()
              + ": took "
              + (parts.isEmpty() ? "the variables" : String.join(", ", parts))
              + (labels.isEmpty() ? "" : "; only a label: " + names(labels)));
    }
  }

  /** Notes something about the whole table. */
  public void remark(String text) {
    roles.note(table.placeOfName(0).file() + ": " + text);
  }

  public String names(List<Integer> columns) {
    return columns.stream()
            .limit(MOST_NAMED)
            .map(at -> quote(name(at)))
            .collect(Collectors.joining(", "))
        + (columns.size() > MOST_NAMED ? " and " + (columns.size() - MOST_NAMED) + " more" : "");
  }

  /**
   * Warns of each column without a role whose cells are all dates or all numbers, and names the
   * headings that have an effect.
   */
  public void warnOfUnknownData(List<TableRow> rows) {
    for (int at : others) {
      List<String> cells =
          rows.stream().map(row -> row.cells().get(at)).filter(cell -> !cell.isEmpty()).toList();
      String advice = adviceOn(cells);
      if (!advice.isEmpty()) {
        warnings.accept(table.placeOfName(at) + ": the column " + quote(name(at)) + advice);
      }
    }
  }

  /** Returns what to say of a column with these filled cells, or an empty text. */
  private String adviceOn(List<String> cells) {
    if (cells.isEmpty()) {
      return "";
    }
    if (cells.stream().allMatch(Dates::isDay)) {
      return advice("dates", Heading.FROM, Heading.UNTIL);
    }
    if (cells.stream().allMatch(DecimalColumn::isAmount)) {
      return advice("numbers", Heading.QUANTITY, Heading.PER, Heading.SCRAP, Heading.LEVEL);
    }
    return "";
  }

  private String advice(String content, Heading... fitting) {
    String free =
        Stream.of(fitting)
            .filter(role -> wanted.contains(role) && !has(role))
            .map(role -> quote(role.word()))
            .collect(Collectors.joining(" or "));
    return " holds "
        + content
        + ", and has no effect"
        + (free.isEmpty()
            ? ""
            : "; if it holds what "
                + free
                + " means, call it so, or give it that role (--column HEADING=ROLE)");
  }

  /** Returns the rows that are readable, and neither empty nor withdrawn. */
  public List<TableRow> rows(Diagnostics diagnostics) {
    return rows(diagnostics, row -> {});
  }

  /** Returns the same, and gives each withdrawn row to an observer. */
  public List<TableRow> rows(Diagnostics diagnostics, Consumer<TableRow> ofWithdrawn) {
    List<TableRow> rows = new ArrayList<>();
    for (TableRow next = table.next(); next != null; next = table.next()) {
      TableRow row = next;
      if (!diagnostics.attempt(row::cellsOrThrow)
          || row.cells().stream().allMatch(String::isEmpty)) {
        continue;
      }
      if (statuses.isWithdrawn(row)) {
        ofWithdrawn.accept(row);
      } else if (!isTotal(row)) {
        rows.add(row);
        ReadingCosts.hold(row.cells().stream().mapToLong(cell -> 200 + 20L * cell.length()).sum());
        diagnostics.attempt(() -> statuses.refuseUnclear(row));
      }
    }
    statuses.noteWithdrawn();
    return rows;
  }

  /**
   * Returns whether a row only sums up the others, and warns if it does. It starts with a word such
   * as Total, and has nothing else but some numbers.
   */
  public boolean isTotal(TableRow row) {
    List<String> cells = row.cells();
    int start = 0;
    while (start < cells.size() && cells.get(start).isEmpty()) {
      start++;
    }
    int first = start;
    boolean total =
        first < cells.size()
            && "tTsSgG".indexOf(cells.get(first).charAt(0)) >= 0
            && TOTAL.matcher(cells.get(first)).matches()
            && Matching.variables(model, cells.get(first)).isEmpty()
            && (!own.contains(first) || cells.stream().anyMatch(DecimalColumn::isAmount))
            && IntStream.range(first + 1, cells.size())
                .allMatch(
                    at ->
                        cells.get(at).isEmpty()
                            || (!(own.contains(first) && own.contains(at))
                                && DecimalColumn.isAmount(cells.get(at))));
    if (total) {
      warnings.accept(
          table.placeOfCell(row.line(), first) + ": the row is taken for a total, and left out");
    }
    return total;
  }

  /** Returns a cell, which is empty if the table has no such column. */
  public String text(TableRow row, Heading role) {
    return has(role) ? row.cells().get(at(role)) : "";
  }

  public Place place(TableRow row, Heading role) {
    return table.placeOfCell(row.line(), Math.max(0, at(role)));
  }

  public Days days(TableRow row) {
    Heading end = has(Heading.BEFORE) && !has(Heading.UNTIL) ? Heading.BEFORE : Heading.UNTIL;
    return Dates.run(
        Dates.firstDay(text(row, Heading.FROM), table.edition(), place(row, Heading.FROM)),
        place(row, Heading.FROM),
        Dates.lastDay(text(row, end), end, table.edition(), place(row, end)),
        place(row, end),
        warnings);
  }
}

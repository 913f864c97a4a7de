package dev.variscope.service.query;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.cover.Design;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.format.table.CellValues;
import dev.variscope.engine.format.table.TableReader;
import dev.variscope.engine.format.table.TableRow;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.TableFiles;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.DesignPlace;
import dev.variscope.v1.TableFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The designs of a request, from its messages or from a file. */
public final class DesignTable {
  /** A design is known by this many of its labels; a table of sales may have hundreds. */
  private static final int MOST_LABELS = 3;

  private static final int MOST_NAMED_COLUMNS = 8;
  private static final int MOST_WARNINGS = 20;
  private static final int ROW_BYTES = 200;

  /**
   * A row as given.
   *
   * @param design its position in {@link #designs}
   */
  record Row(DesignPlace place, int design) {}

  /** The cells for the scope, and why they name nothing that the model has. */
  record Given(List<String> cells, String reason) {}

  /** What a cell stands for, and what is wrong with it. */
  private record Read(ValueSet values, String problem) {}

  final List<Row> rows = new ArrayList<>();

  /** Each distinct row once, or twice if it is repeated, which is enough to find overlaps. */
  final List<Design> designs = new ArrayList<>();

  final List<Given> given = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final Model model;
  private final int scopeSize;
  private final Cancellation cancellation;

  /** The scope, and then the variables of the conditions. */
  private final List<Integer> variables;

  private final Map<List<String>, List<Integer>> positions = new HashMap<>();

  /** For each variable the cells met so far; a table of sales repeats a few a million times. */
  private final Map<Integer, Map<String, Read>> known = new HashMap<>();

  private DesignTable(Question question, Cancellation cancellation) {
    this.cancellation = cancellation;
    model = question.model();
    variables = new ArrayList<>(question.query().scope());
    scopeSize = variables.size();
  }

  static DesignTable of(
      Question question, List<dev.variscope.v1.Design> designs, Cancellation cancellation) {
    DesignTable table = new DesignTable(question, cancellation);
    for (var design : designs) {
      String field = "designs[" + table.rows.size() + "].cells";
      if (design.getCellsCount() != table.scopeSize) {
        throw Errors.badField(
            field,
            "expected " + table.scopeSize + " cells, but there are " + design.getCellsCount());
      }
      try {
        table.add(
            table.rows.size() + 1,
            "",
            design.getCellsList(),
            column -> Place.of(field + "[" + column + "]"));
      } catch (InputException e) {
        throw Errors.badField(e.place().file(), e.problem());
      }
    }
    return table;
  }

  public static DesignTable of(Question question, TableFile file, Cancellation cancellation) {
    DesignTable table = new DesignTable(question, cancellation);
    return TableFiles.read(
        file,
        "table.content",
        text -> !Matching.variables(question.model(), text).isEmpty(),
        table::warn,
        cancellation,
        (rows, diagnostics) -> table.read(rows));
  }

  private DesignTable read(TableReader table) {
    List<Integer> columns = columns(table);
    int[] labels =
        IntStream.range(0, table.names().size())
            .filter(at -> !columns.contains(at))
            .limit(MOST_LABELS)
            .toArray();
    for (TableRow row = table.next(); row != null; row = table.next()) {
      List<String> all = row.cellsOrThrow();
      long line = row.line();
      List<String> cells = columns.stream().map(all::get).toList();
      // A blank row is a gap in the table, not a design that covers everything.
      if (!all.stream().allMatch(String::isEmpty)) {
        if (cells.stream().allMatch(String::isEmpty)) {
          warn(
              table.placeOfCell(line, columns.get(0))
                  + ": the row has no condition, so it covers everything; remove it if it is a subheading, or write *");
        }
        add(
            line,
            Arrays.stream(labels)
                .mapToObj(all::get)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", ")),
            cells,
            column -> table.placeOfCell(line, columns.get(column)));
      }
    }
    return this;
  }

  /**
   * Finds the column of each variable of the scope, and then of the others that the header names.
   */
  private List<Integer> columns(TableReader table) {
    Map<Integer, Integer> columnOf = new LinkedHashMap<>();
    List<String> names = table.names();
    for (int at = 0; at < names.size(); at++) {
      List<Integer> fitting = Matching.variables(model, names.get(at));
      int variable =
          fitting.isEmpty()
              ? -1
              : fitting.stream().filter(variables::contains).findFirst().orElse(fitting.get(0));
      // Beside a column with the variable's exact name, one that only resembles it is a label.
      boolean isVariable =
          variable >= 0
              && (names.get(at).equals(model.variable(variable).name())
                  || !names.contains(model.variable(variable).name()));
      if (isVariable && columnOf.put(variable, at) != null) {
        throw new InputException(
            table.placeOfName(at),
            "the variable " + Spelling.quote(model.variable(variable).name()) + " has two columns");
      }
    }
    for (int variable : variables) {
      if (!columnOf.containsKey(variable)) {
        throw new InputException(
            table.placeOfName(0),
            "the header has no column "
                + Spelling.quote(model.variable(variable).name())
                + "; if the designs do not depend on it, add an empty one");
      }
    }
    List<Integer> others =
        columnOf.keySet().stream().filter(variable -> !variables.contains(variable)).toList();
    variables.addAll(others);
    if (!others.isEmpty()) {
      notes.add(
          "these columns name variables outside the scope, and are conditions of the designs: "
              + others.stream()
                  .limit(MOST_NAMED_COLUMNS)
                  .map(variable -> model.variable(variable).name())
                  .collect(Collectors.joining(", "))
              + (others.size() > MOST_NAMED_COLUMNS ? ", ... (" + others.size() + " in all)" : ""));
    }
    return variables.stream()
        .map(variable -> Objects.requireNonNull(columnOf.get(variable)))
        .toList();
  }

  private void add(long line, String label, List<String> cells, IntFunction<Place> places) {
    cancellation.check();
    Account.hold(cancellation, ROW_BYTES);
    List<Integer> copies = positions.computeIfAbsent(cells, any -> new ArrayList<>(2));
    if (copies.size() < 2) {
      Account.hold(cancellation, 2L * ROW_BYTES + 100L * cells.size());
      copies.add(designs.size());
      addDesign(cells, places);
    }
    rows.add(
        new Row(
            DesignPlace.newBuilder().setLine(line).setLabel(label).build(),
            copies.get(copies.size() - 1)));
  }

  private void addDesign(List<String> cells, IntFunction<Place> places) {
    List<ValueSet> sets = new ArrayList<>();
    List<Formula.In> conditions = new ArrayList<>();
    String reason = "";
    for (int column = 0; column < cells.size(); column++) {
      int at = column;
      Variable variable = model.variable(variables.get(column));
      Read read =
          known
              .computeIfAbsent(column, any -> new HashMap<>())
              .computeIfAbsent(cells.get(column), text -> cell(variable, text, places.apply(at)));
      reason = reason.isEmpty() && read.values.isEmpty() ? read.problem : reason;
      if (column < scopeSize) {
        sets.add(read.values);
      } else if (read.values.size() < variable.size()) {
        conditions.add(new Formula.In(variables.get(column), read.values));
      }
    }
    designs.add(new Design(sets, conditions));
    given.add(new Given(cells.subList(0, scopeSize), reason));
  }

  /**
   * A value that the model lacks has been retired or misspelt. Alone it is a finding, and beside
   * others a warning.
   */
  private Read cell(Variable variable, String text, Place place) {
    List<InputException> unknown = new ArrayList<>();
    ValueSet values =
        text.isEmpty() || text.equals("*")
            ? ValueSet.all(variable.size())
            : CellValues.of(variable, text, place, unknown::add);
    if (!values.isEmpty()) {
      unknown.forEach(fault -> warn(String.valueOf(fault.getMessage())));
    }
    return new Read(values, unknown.isEmpty() ? "" : unknown.get(0).problem());
  }

  private void warn(String warning) {
    if (warnings.size() <= MOST_WARNINGS) {
      warnings.add(warnings.size() < MOST_WARNINGS ? warning : "there are more warnings");
    }
  }
}

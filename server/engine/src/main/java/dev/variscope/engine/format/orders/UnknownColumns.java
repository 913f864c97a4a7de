package dev.variscope.engine.format.orders;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.DecimalColumn;
import dev.variscope.engine.format.input.Lookup;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.WithdrawnRows;
import dev.variscope.engine.format.table.RowsAhead;
import dev.variscope.engine.format.table.TableRow;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Refuses a column with an unknown heading whose cells bear on the orders, and says which role it
 * needs. As a label, such a column would give wrong numbers.
 */
final class UnknownColumns {
  private static final int MOST_READ_ROWS = 1000;

  private UnknownColumns() {}

  static void refuseThoseThatChoose(BookColumns columns, RowsAhead rows) {
    List<Integer> unknown =
        IntStream.range(0, columns.cellColumns.length)
            .filter(cell -> columns.variable(cell) == null)
            .mapToObj(cell -> columns.cellColumns[cell])
            .toList();
    if (unknown.isEmpty()) {
      return;
    }
    List<TableRow> first = new ArrayList<>();
    rows.survey(row -> first.add(row) && first.size() < MOST_READ_ROWS);
    CodeCells codes = new CodeCells(columns.model);
    for (int column : unknown) {
      List<String> texts =
          first.stream()
              .map(row -> row.cells().get(column))
              .filter(text -> !DecimalColumn.isBlank(text) && !DecimalColumn.isAmount(text))
              .toList();
      String advice = advice(texts, codes, columns.model);
      if (!advice.isEmpty()) {
        String name = columns.named.name(column);
        Place place = columns.table.placeOfName(column);
        try {
          Lookup.variable(columns.model, name, place);
        } catch (InputException e) {
          throw new InputException(place, e.problem() + "\nthe column holds " + advice);
        }
      }
    }
  }

  private static String advice(List<String> texts, CodeCells codes, Model model) {
    if (texts.stream().anyMatch(WithdrawnRows::withdraws)) {
      return "statuses; give it the role \"status\" (--column HEADING=status)";
    }
    if (most(texts, text -> isCharacteristic(text, model))) {
      return "names of variables; give it the role \"characteristic\", and the column of their values the role \"value\""
          + " (--column HEADING=characteristic --column HEADING=value)";
    }
    for (Variable variable : model.variables()) {
      if (variable.domain().kind() != Domain.Kind.BOOLEAN
          && !texts.isEmpty()
          && texts.stream().allMatch(text -> variable.domain().indexOf(text) >= 0)) {
        return "values of %s; if it chooses them, give it that heading"
            .formatted(quote(variable.name()));
      }
    }
    if (most(texts, text -> hasCode(text, codes))) {
      return "option codes; give it the role \"codes\" (--column HEADING=codes)";
    }
    if (most(texts, text -> !Matching.values(Domain.BOOLEAN, text).isEmpty())) {
      return "marks; if they choose an option, head the column with the option's name";
    }
    return "";
  }

  /** The name of a Boolean variable is rather a code. */
  private static boolean isCharacteristic(String text, Model model) {
    return Matching.variables(model, text).stream()
        .anyMatch(variable -> model.variable(variable).domain().kind() != Domain.Kind.BOOLEAN);
  }

  private static boolean hasCode(String text, CodeCells codes) {
    return most(codes.split(text), code -> !codes.meanings(code).isEmpty());
  }

  private static boolean most(List<String> texts, Predicate<String> test) {
    return !texts.isEmpty() && 2 * texts.stream().filter(test).count() >= texts.size();
  }
}

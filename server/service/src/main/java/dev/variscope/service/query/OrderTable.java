package dev.variscope.service.query;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.format.input.Heading;
import dev.variscope.engine.format.input.Lookup;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.format.table.TableRow;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.service.call.TableFiles;
import dev.variscope.v1.TableFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A table of orders or of built products that a request has as a file. An empty cell is no choice.
 *
 * @param variables the variable of each of the rows' cells
 */
record OrderTable(List<Integer> variables, List<String> labelNames, List<Row> rows) {
  /** The labels and the cells of one line. */
  record Row(long line, Place place, List<String> labels, List<String> cells) {}

  /** A column is a variable, an attribute, or a label with a familiar heading. */
  static OrderTable of(
      Model model,
      TableFile file,
      String field,
      Consumer<String> warnings,
      Cancellation cancellation) {
    return TableFiles.read(
        file,
        field,
        text -> !Matching.variables(model, text).isEmpty(),
        warnings,
        cancellation,
        (table, diagnostics) -> {
          List<Integer> labels = new ArrayList<>();
          Map<Integer, Integer> columnOf = new LinkedHashMap<>();
          for (int at = 0; at < table.names().size(); at++) {
            String name = table.names().get(at);
            if (Matching.variables(model, name).isEmpty()
                && (Heading.of(name) != null || Lookup.attribute(model, name) != null)) {
              labels.add(at);
            } else if (columnOf.put(Lookup.variable(model, name, table.placeOfName(at)), at)
                != null) {
              throw new InputException(
                  table.placeOfName(at),
                  "the variable " + Spelling.quote(name) + " has two columns");
            }
          }
          if (columnOf.isEmpty()) {
            throw new InputException(table.placeOfName(0), "the header names no variable");
          }
          List<Row> rows = new ArrayList<>();
          for (TableRow row = table.next(); row != null; row = table.next()) {
            List<String> cells = row.cellsOrThrow();
            Account.hold(cancellation, 400 + 100L * cells.size());
            if (!cells.stream().allMatch(String::isEmpty)) {
              rows.add(
                  new Row(
                      row.line(),
                      table.placeOfCell(row.line(), 0),
                      labels.stream().map(cells::get).toList(),
                      columnOf.values().stream().map(cells::get).toList()));
            }
          }
          return new OrderTable(
              List.copyOf(columnOf.keySet()),
              labels.stream().map(table.names()::get).toList(),
              rows);
        });
  }
}

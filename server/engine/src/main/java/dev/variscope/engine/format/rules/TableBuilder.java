package dev.variscope.engine.format.rules;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.DatedRows;
import dev.variscope.engine.format.input.Lookup;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the rows of a table as they are read, so that their tokens need not be kept. */
final class TableBuilder {
  private final Model model;
  private final Set<Integer> columns = new LinkedHashSet<>();
  private final DatedRows rows = new DatedRows();
  private final Map<ValueSet, ValueSet> shared = new HashMap<>();

  TableBuilder(Model model, List<Token> names) {
    this.model = model;
    for (Token name : names) {
      if (!columns.add(Lookup.variable(model, name.text(), name.place()))) {
        throw name.error("the variable " + quote(name.text()) + " is repeated in the table");
      }
    }
  }

  void add(List<Values> row, Days days) {
    List<ValueSet> cells = new ArrayList<>(row.size());
    int column = 0;
    for (int variable : columns) {
      Values values = row.get(column++);
      refuseAny(values.token(), model.variable(variable));
      ValueSet cell = values.of(model.variable(variable));
      cells.add(shared.computeIfAbsent(cell, first -> first));
    }
    rows.add(cells, days);
  }

  // A workbook has this word for the wildcard.
  private static void refuseAny(Token cell, Variable variable) {
    if (cell.text().equalsIgnoreCase("any")
        && Matching.values(variable.domain(), cell.text()).isEmpty()) {
      throw cell.error(
          quote(cell.text())
              + " is not a value of "
              + quote(variable.name())
              + "; write * for any value");
    }
  }

  Table build(boolean allowed) {
    return rows.table(List.copyOf(columns), allowed, model.timeline());
  }
}

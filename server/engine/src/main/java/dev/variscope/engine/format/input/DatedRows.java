package dev.variscope.engine.format.input;

import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.ValueSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rows of a table, each of which may count on some days only. */
public final class DatedRows {
  private final List<ValueSet> cells = new ArrayList<>();
  private final Map<Integer, Days> dated = new HashMap<>();
  private int rows;

  public void add(List<ValueSet> row, Days days) {
    cells.addAll(row);
    if (!days.isAlways()) {
      dated.put(rows, days);
    }
    rows++;
  }

  /** The table, with a last column for the period if some row has dates. */
  public Table table(List<Integer> variables, boolean allowed, Timeline timeline) {
    if (dated.isEmpty()) {
      return new Table(variables, allowed, cells);
    }
    List<ValueSet> wider = new ArrayList<>();
    Map<Days, ValueSet> periods = new HashMap<>();
    for (int row = 0; row < rows; row++) {
      wider.addAll(cells.subList(row * variables.size(), (row + 1) * variables.size()));
      wider.add(periods.computeIfAbsent(dated.getOrDefault(row, Days.ALWAYS), timeline::periodsOf));
    }
    return new Table(
        Stream.concat(variables.stream(), Stream.of(timeline.variable())).toList(), allowed, wider);
  }
}

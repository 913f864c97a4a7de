package dev.variscope.engine.solve.slice;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.TableRows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of value sets while tables and clauses are joined, so that a variable can be projected out
 * of them.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Join(int[] variables, List<ValueSet[]> rows) {
  static Join of(TableRows table) {
    List<ValueSet[]> rows = new ArrayList<>();
    for (int row = 0; row < table.count(); row++) {
      ValueSet[] cells = new ValueSet[table.arity()];
      for (int column = 0; column < cells.length; column++) {
        cells[column] = table.cell(row, column);
      }
      rows.add(cells);
    }
    return new Join(table.variables(), rows);
  }

  /** A clause as disjoint rows: in each, one literal is the first that holds. */
  static Join of(int[] clause, Literals literals) {
    int[] variables = Arrays.stream(clause).map(literals::variable).toArray();
    List<ValueSet[]> rows = new ArrayList<>();
    for (int first = 0; first < clause.length; first++) {
      ValueSet[] cells = new ValueSet[clause.length];
      for (int column = 0; column < cells.length; column++) {
        cells[column] =
            column > first
                ? ValueSet.all(literals.size(variables[column]))
                : literals.values(clause[column] ^ (column < first ? 1 : 0));
      }
      rows.add(cells);
    }
    return new Join(variables, rows);
  }

  long cells() {
    return (long) variables.length * rows.size();
  }

  /** The natural join, or null if it has more than so many cells. */
  @Nullable Join with(Join other, long mostCells, Budget budget) {
    IntArrayList all = new IntArrayList(variables);
    int[] targets = new int[other.variables.length];
    for (int column = 0; column < targets.length; column++) {
      if (!all.contains(other.variables[column])) {
        all.add(other.variables[column]);
      }
      targets[column] = all.indexOf(other.variables[column]);
    }
    if ((long) rows.size() * other.rows.size() > 64 * mostCells) {
      return null;
    }
    List<ValueSet[]> joined = new ArrayList<>();
    for (ValueSet[] left : rows) {
      budget.step(2L * other.rows.size());
      for (ValueSet[] right : other.rows) {
        if (agree(left, right, targets)) {
          ValueSet[] cells = Arrays.copyOf(left, all.size());
          for (int column = 0; column < targets.length; column++) {
            cells[targets[column]] =
                targets[column] < left.length
                    ? left[targets[column]].and(right[column])
                    : right[column];
          }
          budget.step(4L * cells.length);
          joined.add(cells);
        }
      }
      if ((long) joined.size() * all.size() > mostCells) {
        return null;
      }
    }
    return new Join(all.toIntArray(), joined);
  }

  private static boolean agree(ValueSet[] left, ValueSet[] right, int[] targets) {
    for (int column = 0; column < targets.length; column++) {
      if (targets[column] < left.length && !left[targets[column]].intersects(right[column])) {
        return false;
      }
    }
    return true;
  }

  /** The rows without a variable's column, and with those joined that then differ in one cell. */
  Join without(int variable) {
    int[] columns =
        IntStream.range(0, variables.length)
            .filter(column -> variables[column] != variable)
            .toArray();
    if (columns.length == 0) {
      return new Join(
          new int[] {Literals.CONSTANT},
          rows.isEmpty() ? List.of() : Collections.singletonList(new ValueSet[] {ValueSet.of(0)}));
    }
    List<ValueSet> cells = new ArrayList<>();
    for (ValueSet[] row : rows) {
      for (int column : columns) {
        cells.add(row[column]);
      }
    }
    return new Join(
        Arrays.stream(columns).map(column -> variables[column]).toArray(),
        TableRows.merge(columns.length, cells).stream()
            .map(row -> row.toArray(new ValueSet[0]))
            .toList());
  }
}

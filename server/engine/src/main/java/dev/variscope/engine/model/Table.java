package dev.variscope.engine.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Rows of value sets over distinct variables. A product matches a row when every cell holds its
 * value; a wildcard is the set of all values. Rows may overlap.
 *
 * @param allowed true when a product must match some row, false when it must match none
 * @param cells the rows one after another
 */
public record Table(List<Integer> variables, boolean allowed, List<ValueSet> cells)
    implements Formula {
  public Table {
    variables = List.copyOf(variables);
    cells = PackedCells.copyOf(cells);
    if (variables.isEmpty() || new HashSet<>(variables).size() != variables.size()) {
      throw new IllegalArgumentException("a table needs distinct variables: " + variables);
    }
    if (cells.size() % variables.size() != 0) {
      throw new IllegalArgumentException("the last row of the table is short");
    }
  }

  public int rows() {
    return cells.size() / variables.size();
  }

  public ValueSet cell(int row, int column) {
    return cells.get(row * variables.size() + column);
  }

  /** The cells of one row. */
  public List<ValueSet> row(int row) {
    return cells.subList(row * variables.size(), (row + 1) * variables.size());
  }

  /** The condition that a product matches some cells, which stand for the first variables. */
  @API(status = INTERNAL)
  public static Formula matches(List<Integer> variables, List<ValueSet> cells) {
    return new Formula.And(
        IntStream.range(0, cells.size())
            .<Formula>mapToObj(column -> new Formula.In(variables.get(column), cells.get(column)))
            .toList());
  }
}

package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.control.DeepStack;
import java.util.HashMap;
import java.util.Map;

/** Joins the columns of a diagram that are binary digits into columns of numbers. */
public final class DigitColumns {
  private final NodeStore source;
  private final NodeStore target;

  /** For each column of the target, its first one in the source; and then their number. */
  private final int[] starts;

  private final Map<Long, Integer> copies = new HashMap<>();

  private DigitColumns(NodeStore source, int[] owners, int[] sizes) {
    this.source = source;
    target = new NodeStore(sizes, source.budget());
    starts = new int[sizes.length + 1];
    for (int column = 0; column < owners.length; column++) {
      starts[owners[column] + 1] = column + 1;
    }
  }

  /**
   * Returns the same rows in fewer columns.
   *
   * @param owners for each column, the new one that it is a digit of or, if it is the only one,
   *     that it becomes
   * @param sizes the number of values of each new column
   */
  public static Diagram join(Diagram diagram, int[] owners, int[] sizes) {
    DigitColumns joining = new DigitColumns(diagram.store(), owners, sizes);
    return DeepStack.call(
        2 * owners.length, () -> new Diagram(joining.target, joining.copy(diagram.root(), 0)));
  }

  private int copy(int node, int column) {
    Integer copy =
        node <= NodeStore.ALL ? Integer.valueOf(node) : copies.get((long) column << 32 | node);
    if (copy == null) {
      int open = target.open(column);
      if (starts[column + 1] - starts[column] == 1) {
        for (int value = 0, end; value < target.size(column); value = end) {
          end = source.runEnd(node, starts[column], value);
          target.extend(
              column, open, end, copy(source.child(node, starts[column], value), column + 1));
        }
      } else {
        addValues(node, column, starts[column], 0, open);
      }
      copy = target.node(column, open);
      copies.put((long) column << 32 | node, copy);
    }
    return copy;
  }

  /** Adds the values from one on that share the digits before a column of the source. */
  private void addValues(int node, int column, int digit, int from, int open) {
    int length = 1 << (starts[column + 1] - digit);
    if (from >= target.size(column)) {
      return;
    }
    if (source.column(node) >= starts[column + 1]) {
      target.extend(
          column, open, Math.min(target.size(column), from + length), copy(node, column + 1));
    } else {
      addValues(source.child(node, digit, 0), column, digit + 1, from, open);
      addValues(source.child(node, digit, 1), column, digit + 1, from + length / 2, open);
    }
  }
}

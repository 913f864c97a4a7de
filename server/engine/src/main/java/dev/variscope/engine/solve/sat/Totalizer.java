package dev.variscope.engine.solve.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Counts true literals in unary, only as far as it is asked (Martins et al., "Incremental
 * cardinality constraints for MaxSAT").
 */
final class Totalizer {
  final int size;
  private final IncrementalSolver solver;
  private final List<Totalizer> halves;
  private final IntArrayList outputs = new IntArrayList();

  Totalizer(int[] literals, int from, int to, IncrementalSolver solver) {
    this.solver = solver;
    size = to - from;
    int middle = (from + to) >>> 1;
    halves =
        size == 1
            ? List.of()
            : List.of(
                new Totalizer(literals, from, middle, solver),
                new Totalizer(literals, middle, to, solver));
    if (size == 1) {
      outputs.add(literals[from]);
    }
  }

  /** A literal that must be true if so many of the literals are, from 1 to all. */
  int atLeast(int count) {
    while (outputs.size() < count) {
      int sum = outputs.size() + 1;
      int output = solver.newVariable();
      Totalizer left = halves.get(0);
      Totalizer right = halves.get(1);
      for (int some = Math.max(0, sum - right.size); some <= Math.min(sum, left.size); some++) {
        solver.add(
            some == 0 ? output : -left.atLeast(some),
            some == sum ? output : -right.atLeast(sum - some),
            output);
      }
      outputs.add(output);
    }
    return outputs.getInt(count - 1);
  }
}

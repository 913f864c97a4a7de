package dev.variscope.engine.solve.sat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a product, gives its combination and forbids that: Algorithm 1 of Voronov, Åkesson and
 * Ekstedt. Where a value stands for a class, one product gives the combinations of all members.
 */
public final class BlockingCursor extends SatCursor {
  private final Solvers solvers;
  private final List<Integer> scope;
  private final Cube cube;
  private final Cancellation cancellation;
  private final ValueSet[] members;

  private final IntArrayList noAssumptions = new IntArrayList();

  /** It collects this listing's clauses, so it never goes back to the pool. */
  private @Nullable Solver solver;

  private long calls;
  private boolean expanding = true;
  private boolean onRow;

  public BlockingCursor(
      Solvers solvers, List<Integer> scope, Cube cube, Cancellation cancellation) {
    super(scope.size(), null);
    this.solvers = solvers;
    this.scope = scope;
    this.cube = cube;
    this.cancellation = cancellation;
    members = new ValueSet[scope.size()];
  }

  @Override
  public boolean next() {
    for (int column = row.length - 1; onRow && expanding && column >= 0; column--) {
      int value = members[column].next(row[column]);
      row[column] = value >= 0 ? value : members[column].first();
      if (value >= 0) {
        changedFrom = column;
        return true;
      }
    }
    return nextCanonical();
  }

  @Override
  public void visitOneMemberPerClass() {
    expanding = false;
  }

  private boolean nextCanonical() {
    if (solver == null) {
      solver = solvers.take(cancellation);
      for (int literal : solvers.assumptions(cube, cancellation).toIntArray()) {
        solver.add(literal);
      }
    }
    calls++;
    changedFrom = 0;
    onRow = solver.solve(noAssumptions, cancellation);
    if (onRow) {
      readAndBlock(solver);
    }
    return onRow;
  }

  private void readAndBlock(Solver solved) {
    Cnf cnf = solvers.cnf(cancellation);
    IntArrayList blocking = new IntArrayList();
    // A column that leaves its network variable one value implies the other views of that variable.
    BitSet pinned = new BitSet();
    int[] values = new int[row.length];
    for (int column = 0; column < row.length; column++) {
      View view = solvers.encoding().view(scope.get(column));
      while (!solved.isTrue(cnf.literal(view, values[column]))) {
        values[column]++;
      }
      ValueSet image = view.toNetwork(values[column]);
      if (image.size() == 1 && !pinned.get(view.variable())) {
        pinned.set(view.variable());
        blocking.add(-cnf.literal(view, values[column]));
      }
      members[column] = cube.narrow(scope.get(column), view.fromNetwork(image.first()));
      row[column] = members[column].first();
    }
    for (int column = 0; column < row.length; column++) {
      View view = solvers.encoding().view(scope.get(column));
      if (!pinned.get(view.variable())) {
        blocking.add(-cnf.literal(view, values[column]));
      }
    }
    solved.add(blocking.toIntArray());
  }

  @Override
  public BigInteger weight() {
    BigInteger weight = BigInteger.ONE;
    for (ValueSet values : members) {
      weight = values.size() == 1 ? weight : weight.multiply(BigInteger.valueOf(values.size()));
    }
    return weight;
  }

  @Override
  public long solverCalls() {
    return calls;
  }
}

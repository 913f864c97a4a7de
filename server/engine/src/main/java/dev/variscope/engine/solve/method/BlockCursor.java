package dev.variscope.engine.solve.method;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.solve.diagram.Diagram;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.sat.ExtendCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists a scope whose diagram is too large, a block at a time. A walk by SAT finds a row; the rest
 * of its block, the rows with the same prefix, comes from a diagram. Blocks grow while they fit.
 */
final class BlockCursor implements Cursor {
  private static final int FIRST_FREE_COLUMNS = 8;

  private final CompiledMethod method;
  private final List<Integer> scope;
  private final Cube cube;
  private final Cancellation cancellation;
  private final ExtendCursor walk;
  private Cursor current;
  private @Nullable Diagram lastBlock;
  private boolean onRow;
  private int freeColumns;
  private int mostFreeColumns;

  BlockCursor(
      CompiledMethod method,
      List<Integer> scope,
      Cube cube,
      int @Nullable [] after,
      Cancellation cancellation) {
    this.method = method;
    this.scope = scope;
    this.cube = cube;
    this.cancellation = cancellation;
    walk = new ExtendCursor(method.backend().solvers, scope, cube, after, cancellation);
    current = walk;
    mostFreeColumns = scope.size() - 1;
    freeColumns = Math.min(FIRST_FREE_COLUMNS, mostFreeColumns);
  }

  @Override
  public boolean next() {
    if (onRow && current == walk) {
      openBlock();
    }
    if (current == walk || !current.next()) {
      current = walk;
      onRow = walk.next();
    }
    return onRow;
  }

  private void openBlock() {
    while (freeColumns > 0) {
      int prefix = scope.size() - freeColumns;
      try {
        List<Cube> block = List.of(cube.and(scope, walk.row(), prefix));
        long steps = method.backend().limits.blockSteps();
        Diagram rows = method.diagram(scope, block, steps, cancellation);
        if (lastBlock != null) {
          lastBlock.store().budget().release();
        }
        lastBlock = rows;
        current = rows.rowsAfter(walk.row());
        walk.skipPrefix(prefix);
        freeColumns = Math.min(mostFreeColumns, freeColumns + 1 + freeColumns / 2);
        return;
      } catch (BudgetException tooLarge) {
        freeColumns = freeColumns * 2 / 3;
        mostFreeColumns = freeColumns;
      }
    }
  }

  @Override
  public int[] row() {
    return current.row();
  }

  @Override
  public int changedFrom() {
    return current.changedFrom();
  }

  @Override
  public void skipRun() {
    current.skipRun();
  }
}

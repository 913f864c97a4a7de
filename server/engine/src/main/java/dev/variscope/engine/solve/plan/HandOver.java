package dev.variscope.engine.solve.plan;

import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.solve.method.RowSource;
import dev.variscope.engine.solve.method.Work;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives the rows of one source, and those of a better source as soon as there is one. */
final class HandOver implements Cursor {
  private final Function<int[], @Nullable RowSource> better;
  private RowSource rows;
  private boolean onRow;
  private long earlierSolverCalls = -1;

  private HandOver(RowSource rows, Function<int[], @Nullable RowSource> better) {
    this.rows = rows;
    this.better = better;
  }

  /** {@code better} returns the rows after a given one, or null while it has none. */
  static RowSource of(RowSource first, Function<int[], @Nullable RowSource> better) {
    HandOver cursor = new HandOver(first, better);
    return new RowSource(cursor, cursor::work, () -> cursor.rows.total().get());
  }

  @Override
  public boolean next() {
    RowSource rest = onRow && earlierSolverCalls < 0 ? better.apply(row()) : null;
    if (rest != null) {
      earlierSolverCalls = rows.work().get().solverCalls();
      rows = rest;
    }
    onRow = rows.cursor().next();
    return onRow;
  }

  @Override
  public int[] row() {
    return rows.cursor().row();
  }

  @Override
  public int changedFrom() {
    return rows.cursor().changedFrom();
  }

  private Work work() {
    Work now = rows.work().get();
    return new Work(
        now.strategy(), Math.max(0, earlierSolverCalls) + now.solverCalls(), now.diagramNodes());
  }

  @Override
  public void skipRun() {
    rows.cursor().skipRun();
  }
}

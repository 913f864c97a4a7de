package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.diagram.Cursor;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rows of a diagram from one rank up to another. */
public final class RangeCursor implements Cursor {
  private final Cursor rows;
  private final int @Nullable [] last;

  /** Starts at the rank {@code from}, or after a row if that is later. */
  public RangeCursor(Diagram diagram, BigInteger from, BigInteger to, int @Nullable [] after) {
    int[] before = lastOf(diagram, from.min(to));
    rows = diagram.rowsAfter(Arrays.compare(before, after) > 0 ? before : after);
    last = lastOf(diagram, to);
  }

  /** The last of a diagram's first rows, or null of none. */
  private static int @Nullable [] lastOf(Diagram diagram, BigInteger rows) {
    return rows.signum() == 0 ? null : diagram.rowAt(rows.subtract(BigInteger.ONE));
  }

  @Override
  public boolean next() {
    return last != null && rows.next() && Arrays.compare(row(), last) <= 0;
  }

  @Override
  public int[] row() {
    return rows.row();
  }

  @Override
  public int changedFrom() {
    return rows.changedFrom();
  }
}

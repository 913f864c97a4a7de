package dev.variscope.engine.solve.sat;

import dev.variscope.engine.solve.diagram.InPlaceCursor;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The valid combinations of a scope within a cube, found by SAT. */
public abstract sealed class SatCursor extends InPlaceCursor permits BlockingCursor, ExtendCursor {
  SatCursor(int columns, int @Nullable [] after) {
    super(columns, after);
  }

  /** Makes the cursor, before its first step, give one row for all that differ within classes. */
  public abstract void visitOneMemberPerClass();

  /** The number of rows that differ from the current one only within classes, itself included. */
  public abstract BigInteger weight();

  /** How often a product had to be looked for. */
  public abstract long solverCalls();
}

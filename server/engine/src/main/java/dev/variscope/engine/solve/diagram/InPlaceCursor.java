package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.diagram.Cursor;
import org.jspecify.annotations.Nullable;

/** A cursor that finds its rows itself, and writes each over the one before. */
public abstract class InPlaceCursor implements Cursor {
  protected final int[] row;
  protected int changedFrom;

  /** Starts before the first row, or on the row {@code after}. */
  protected InPlaceCursor(int columns, int @Nullable [] after) {
    row = after == null ? new int[columns] : after.clone();
    if (after == null) {
      row[0] = -1;
    }
  }

  @Override
  public final int[] row() {
    return row;
  }

  @Override
  public final int changedFrom() {
    return changedFrom;
  }
}

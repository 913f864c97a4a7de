package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.diagram.Cursor;
import java.util.Arrays;

/**
 * Joins sorted rows whose last values follow one another. A row of this cursor ends in the first
 * and the last value of such a run.
 */
public final class RunCursor extends InPlaceCursor {
  private final Cursor rows;
  private final int width;
  private boolean started;
  private boolean waiting;

  /**
   * Takes the number of columns before the runs. Where the rows have no more than those, each is
   * one run from 0 to 0.
   */
  public RunCursor(Cursor rows, int width) {
    super(width + 2, null);
    this.rows = rows;
    this.width = width;
  }

  @Override
  public boolean next() {
    if (!(started ? waiting : rows.next())) {
      return false;
    }
    int differs = Arrays.mismatch(row, 0, width, rows.row(), 0, width);
    changedFrom = !started ? 0 : differs < 0 ? width : differs;
    started = true;
    System.arraycopy(rows.row(), 0, row, 0, rows.row().length);
    do {
      if (rows.row().length > width) {
        rows.skipRun();
        row[width + 1] = rows.row()[width];
      }
    } while ((waiting = rows.next())
        && Arrays.equals(row, 0, width, rows.row(), 0, width)
        && rows.row()[width] == row[width + 1] + 1);
    return true;
  }
}

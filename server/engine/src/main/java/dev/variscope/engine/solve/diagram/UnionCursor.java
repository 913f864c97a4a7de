package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.diagram.Cursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rows of several sorted cursors, sorted and each once. */
public final class UnionCursor extends InPlaceCursor {
  private final List<Cursor> live;

  private boolean started;

  private UnionCursor(List<? extends Cursor> cursors, int columns) {
    super(columns, null);
    live = new ArrayList<>(cursors);
  }

  public static Cursor of(List<? extends Cursor> cursors, int columns) {
    return cursors.size() == 1 ? cursors.get(0) : new UnionCursor(cursors, columns);
  }

  @Override
  public boolean next() {
    live.removeIf(cursor -> (!started || Arrays.equals(cursor.row(), row)) && !cursor.next());
    if (live.isEmpty()) {
      return false;
    }
    int[] least = live.get(0).row();
    for (Cursor cursor : live) {
      least = Arrays.compare(cursor.row(), least) < 0 ? cursor.row() : least;
    }
    changedFrom = started ? Arrays.mismatch(row, least) : 0;
    started = true;
    System.arraycopy(least, 0, row, 0, row.length);
    return true;
  }
}

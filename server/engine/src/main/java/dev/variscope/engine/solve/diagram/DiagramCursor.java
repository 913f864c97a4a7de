package dev.variscope.engine.solve.diagram;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks the paths of a diagram in sorted order. Every node leads to a row, so no step is wasted.
 */
final class DiagramCursor extends InPlaceCursor {
  private final NodeStore store;

  /** For each column, what is left of the diagram under the values before it. */
  private final int[] rest;

  /** For each column, the diagram under which its value was taken. */
  private final int[] walked;

  /** For each column, the value that follows the current one, or -1. */
  private final int[] upcoming;

  private boolean started;

  /** From this column on, the current row is the only one with its prefix. */
  private int forcedFrom;

  DiagramCursor(Diagram diagram, int @Nullable [] after) {
    super(diagram.store().columns(), after);
    store = diagram.store();
    rest = new int[row.length + 1];
    walked = new int[row.length];
    rest[0] = diagram.root();
    forcedFrom = row.length;

    for (int column = 0; after != null && column < row.length; column++) {
      rest[column + 1] = store.child(rest[column], column, row[column]);
    }
    upcoming = new int[row.length];
    Arrays.setAll(upcoming, column -> store.firstValue(rest[column], column, row[column] + 1));
  }

  @Override
  public boolean next() {
    int column = forcedFrom - 1;
    while (column >= 0 && upcoming[column] < 0) {
      column--;
    }
    if (column < 0) {
      return false;
    }
    changedFrom = started ? column : 0;
    started = true;
    take(column, upcoming[column]);
    descend(column + 1);
    return true;
  }

  /** Takes the first values from a column on. Rows often end alike, and that end stays as it is. */
  private void descend(int from) {
    int lastChoice = from - 1;
    for (int column = from; column < row.length; column++) {
      if (column >= forcedFrom && walked[column] == rest[column]) {
        break;
      }
      walked[column] = rest[column];
      take(column, store.firstValue(rest[column], column, 0));
      lastChoice = upcoming[column] >= 0 ? column : lastChoice;
    }
    forcedFrom = lastChoice + 1;
  }

  private void take(int column, int value) {
    row[column] = value;
    rest[column + 1] = store.child(rest[column], column, value);
    upcoming[column] = store.firstValue(rest[column], column, value + 1);
  }

  @Override
  public void skipRun() {
    int last = row.length - 1;
    take(last, store.runEnd(rest[last], last, row[last]) - 1);
  }
}

package dev.variscope.engine.solve.diagram;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the diagram of sorted rows in one pass, holding only the nodes along the last row open.
 */
public final class SortedRows {
  private SortedRows() {}

  /** The diagram of the rows that a source gives until it gives null. */
  public static int diagram(NodeStore store, Supplier<int @Nullable []> rows) {
    int columns = store.columns();
    int[][] open = new int[columns][];
    Arrays.setAll(open, column -> new int[store.size(column)]);
    int[] last = new int[columns];
    for (int[] row = rows.get(); row != null; row = rows.get()) {
      // Before the first row all open nodes are empty, so closing them changes nothing.
      close(store, open, last, Math.max(0, Arrays.mismatch(last, row)));
      System.arraycopy(row, 0, last, 0, columns);
      open[columns - 1][last[columns - 1]] = NodeStore.ALL;
    }
    close(store, open, last, 0);
    return store.node(0, open[0]);
  }

  /** Finishes the nodes after a column. */
  private static void close(NodeStore store, int[][] open, int[] row, int kept) {
    for (int column = open.length - 1; column > kept; column--) {
      open[column - 1][row[column - 1]] = store.node(column, open[column]);
      Arrays.fill(open[column], NodeStore.NONE);
    }
  }
}

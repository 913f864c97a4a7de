package dev.variscope.engine.solve.sat;

import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;

/** Partial rows that the solver has shown to be invalid, so that it is not asked again. */
final class Refutations {
  private static final int MOST_PER_COLUMN = 256;

  private final View[] views;

  /** By their last column: pairs of a column and its value. */
  private final Int2ObjectOpenHashMap<Deque<int[]>> byLastColumn = new Int2ObjectOpenHashMap<>();

  Refutations(View[] views) {
    this.views = views;
  }

  /** Notes that no product has the row's values in these columns, which are in rising order. */
  void add(int[] row, int[] columns) {
    int[] pairs = new int[2 * columns.length];
    for (int at = 0; at < columns.length; at++) {
      pairs[2 * at] = columns[at];
      pairs[2 * at + 1] = row[columns[at]];
    }
    Deque<int[]> known =
        byLastColumn.computeIfAbsent(columns[columns.length - 1], column -> new ArrayDeque<>());
    known.addFirst(pairs);
    if (known.size() > MOST_PER_COLUMN) {
      known.removeLast();
    }
  }

  /** Whether a refutation that ends in the last of the first {@code length} columns applies. */
  boolean refute(int[] row, int length) {
    Deque<int[]> known = byLastColumn.get(length - 1);
    if (known != null) {
      for (int[] pairs : known) {
        if (matches(pairs, row)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean matches(int[] pairs, int[] row) {
    for (int at = 0; at < pairs.length; at += 2) {
      View view = views[pairs[at]];
      if (!view.toNetwork(row[pairs[at]]).equals(view.toNetwork(pairs[at + 1]))) {
        return false;
      }
    }
    return true;
  }
}

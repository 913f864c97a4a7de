package dev.variscope.engine.solve.network;

import java.util.Arrays;

/** A list of integers for each key, filled in any order and then read as arrays. */
public final class IntLists {
  private static final int[] NONE = new int[0];

  private final int[] sizes;
  private int[] pairs = new int[64];
  private int end;

  public IntLists(int keys) {
    sizes = new int[keys];
  }

  public void add(int key, int value) {
    if (end == pairs.length) {
      pairs = Arrays.copyOf(pairs, 2 * end);
    }
    pairs[end++] = key;
    pairs[end++] = value;
    sizes[key]++;
  }

  /** Each key's values in the order in which they were added. */
  public int[][] toArrays() {
    int[][] lists = new int[sizes.length][];
    for (int key = 0; key < lists.length; key++) {
      lists[key] = sizes[key] == 0 ? NONE : new int[sizes[key]];
    }
    int[] filled = new int[sizes.length];
    for (int at = 0; at < end; at += 2) {
      lists[pairs[at]][filled[pairs[at]]++] = pairs[at + 1];
    }
    return lists;
  }
}

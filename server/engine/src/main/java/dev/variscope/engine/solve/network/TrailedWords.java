package dev.variscope.engine.solve.network;

import java.util.Arrays;

/** Words of bits whose changes can be taken back. */
final class TrailedWords {
  final long[] words;
  private int[] changedAt = new int[256];
  private long[] before = new long[256];
  private int changes;

  TrailedWords(int length) {
    words = new long[length];
  }

  /** Sets the first {@code count} bits from a word on, for good. */
  void fill(int offset, int count) {
    for (int at = 0; 64 * at < count; at++) {
      words[offset + at] = count - 64 * at >= 64 ? -1L : (1L << count) - 1;
    }
  }

  void set(int index, long word) {
    if (changes == before.length) {
      changedAt = Arrays.copyOf(changedAt, 2 * changes);
      before = Arrays.copyOf(before, 2 * changes);
    }
    changedAt[changes] = index;
    before[changes++] = words[index];
    words[index] = word;
  }

  int changes() {
    return changes;
  }

  /** The index of the word that a change was made to. */
  int changedAt(int change) {
    return changedAt[change];
  }

  void undo(int toChanges) {
    while (changes > toChanges) {
      changes--;
      words[changedAt[changes]] = before[changes];
    }
  }
}

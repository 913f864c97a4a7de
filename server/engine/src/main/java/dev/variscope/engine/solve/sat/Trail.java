package dev.variscope.engine.solve.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Clauses with two watched literals, and the assignment that they propagate. Literals are {@code
 * 2v} and {@code 2v + 1} for its negation.
 */
final class Trail {
  static final int NO_REASON = -1;
  private static final int[] NO_WATCHES = {};

  final List<int[]> clauses = new ArrayList<>();
  byte[] values = new byte[2];
  int[] levels = new int[1];
  int[] reasons = new int[1];
  int[] literals = new int[1];
  int size;

  /** Where each level starts among the literals. */
  final IntArrayList starts = new IntArrayList();

  /**
   * For each literal, pairs of another literal and a clause, which is complemented if it has only
   * those two.
   */
  private int[][] watches = {NO_WATCHES, NO_WATCHES};

  private int[] watchSizes = new int[2];
  private int propagated;

  void makeRoom(int variables) {
    if (variables >= levels.length) {
      int length = 2 * variables;
      int before = watches.length;
      values = Arrays.copyOf(values, 2 * length);
      levels = Arrays.copyOf(levels, length);
      reasons = Arrays.copyOf(reasons, length);
      literals = Arrays.copyOf(literals, length);
      watches = Arrays.copyOf(watches, 2 * length);
      watchSizes = Arrays.copyOf(watchSizes, 2 * length);
      Arrays.fill(watches, before, watches.length, NO_WATCHES);
    }
  }

  /** Adds a clause of two or more, which watches its first two. */
  int attach(int[] clause) {
    int number = clauses.size();
    clauses.add(clause);
    int entry = clause.length == 2 ? ~number : number;
    watch(clause[0], clause[1], entry);
    watch(clause[1], clause[0], entry);
    return number;
  }

  /** Keeps only these clauses. Only on level 0. */
  void replaceClauses(List<int[]> kept) {
    clauses.clear();
    Arrays.fill(watchSizes, 0);
    kept.forEach(this::attach);
  }

  private void watch(int literal, int other, int entry) {
    int at = watchSizes[literal];
    if (at == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], 2 * at + 4);
    }
    watches[literal][at] = other;
    watches[literal][at + 1] = entry;
    watchSizes[literal] = at + 2;
  }

  void assign(int literal, int reason) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
    levels[literal >> 1] = starts.size();
    reasons[literal >> 1] = reason;
    literals[size++] = literal;
  }

  /** Takes back all above a level, which must be below the current one. */
  void retract(int level) {
    int start = starts.getInt(level);
    while (size > start) {
      int literal = literals[--size];
      values[literal] = 0;
      values[literal ^ 1] = 0;
    }
    starts.size(level);
    propagated = Math.min(propagated, size);
  }

  /** A clause that has become false, or {@link #NO_REASON}. */
  int propagate() {
    int conflict = NO_REASON;
    while (propagated < size && conflict == NO_REASON) {
      conflict = visit(literals[propagated++] ^ 1);
    }
    return conflict;
  }

  private int visit(int falsified) {
    int[] list = watches[falsified];
    int end = watchSizes[falsified];
    int kept = 0;
    int conflict = NO_REASON;
    for (int at = 0; at < end; at += 2) {
      int other = list[at];
      int entry = list[at + 1];
      if (values[other] <= 0 && conflict == NO_REASON) {
        if (entry >= 0) {
          int[] clause = clauses.get(entry);
          other = clause[0] ^ clause[1] ^ falsified;
          if (values[other] <= 0 && moveWatch(clause, other, falsified, entry)) {
            continue;
          }
        }
        if (values[other] < 0) {
          conflict = entry < 0 ? ~entry : entry;
        } else if (values[other] == 0) {
          assign(other, entry < 0 ? ~entry : entry);
        }
      }
      list[kept++] = other;
      list[kept++] = entry;
    }
    watchSizes[falsified] = kept;
    return conflict;
  }

  private boolean moveWatch(int[] clause, int other, int falsified, int entry) {
    for (int at = 2; at < clause.length; at++) {
      if (values[clause[at]] >= 0) {
        clause[0] = other;
        clause[1] = clause[at];
        clause[at] = falsified;
        watch(clause[1], other, entry);
        return true;
      }
    }
    return false;
  }
}

package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.control.Budget;
import java.util.Arrays;

/**
 * Builds edge-valued decision diagrams, which give each row a number (Ciardo and Siminiceanu). The
 * least number of a diagram is 0, so the edges along a prefix add up to the least number of the
 * rows with that prefix. For one thread.
 */
public final class SumStore {
  public static final int NONE = 0;

  /** Gives every row the number 0. */
  public static final int ZERO = 1;

  private final int[] sizes;
  private final Budget budget;

  /**
   * Each node is its column followed by a child per value, and {@link #weights} has the edges at
   * the same places.
   */
  private int[] pool = new int[1024];

  private long[] weights = new long[1024];
  private int end = 2;
  private int[] unique = new int[1024];
  private int nodes;

  /**
   * Recent results as (operands, offset, result); a new one overwrites. The offset of a sum is -1.
   */
  private long[] recent = new long[3 * 1024];

  private int misses;

  public SumStore(int[] sizes, Budget budget) {
    this.sizes = sizes;
    this.budget = budget;
    pool[NONE] = sizes.length;
    pool[ZERO] = sizes.length;
  }

  public int child(int diagram, int column, int value) {
    return pool[diagram] == column ? pool[diagram + 1 + value] : diagram;
  }

  public long weight(int diagram, int column, int value) {
    return pool[diagram] == column ? weights[diagram + 1 + value] : 0;
  }

  /** The sum of two diagrams that depend on different columns. */
  public int plus(int left, int right) {
    return Math.min(left, right) <= ZERO
        ? (Math.min(left, right) == NONE ? NONE : Math.max(left, right))
        : apply(Math.min(left, right), Math.max(left, right), -1);
  }

  /**
   * The lesser of one diagram and another with an offset added, which is not negative. The first is
   * not {@link #NONE}.
   */
  public int least(int left, int right, long offset) {
    return right == NONE || left == right || left == ZERO ? left : apply(left, right, offset);
  }

  private int apply(int left, int right, long offset) {
    long key = (long) left << 32 | right;
    int slot = slot(key, offset);
    if (recent[slot] == key && recent[slot + 1] == offset) {
      return (int) recent[slot + 2];
    }
    int column = Math.min(pool[left], pool[right]);
    int[] children = new int[sizes[column]];
    long[] edges = new long[sizes[column]];
    for (int value = 0; value < children.length; value++) {
      int one = child(left, column, value);
      int other = child(right, column, value);
      long first = weight(left, column, value);
      long second = weight(right, column, value) + Math.max(0, offset);
      if (offset < 0) {
        children[value] = plus(one, other);
        edges[value] = first + second;
      } else if (one != NONE && (other == NONE || first <= second)) {
        children[value] = least(one, other, second - first);
        edges[value] = first;
      } else if (other != NONE) {
        children[value] = least(other, one, first - second);
        edges[value] = second;
      }
    }
    int result = node(column, children, edges);
    if (++misses > recent.length / 3 && recent.length < 3 << 19) {
      budget.hold(24L * recent.length);
      recent = new long[4 * recent.length];
      misses = 0;
    }
    slot = slot(key, offset);
    recent[slot] = key;
    recent[slot + 1] = offset;
    recent[slot + 2] = result;
    return result;
  }

  private int slot(long key, long offset) {
    return 3
        * ((int) (((key * 0x9E3779B97F4A7C15L + offset) * 0xBF58476D1CE4E5B9L) >>> 36)
            & (recent.length / 3 - 1));
  }

  /**
   * The node with these edges, of which the least that has a child must be 0. Takes the arrays
   * over.
   */
  public int node(int column, int[] children, long[] edges) {
    int size = children.length;
    budget.step(2L * size);
    boolean same = true;
    for (int value = 0; value < size; value++) {
      edges[value] = children[value] == NONE ? 0 : edges[value];
      same &= children[value] == children[0] && edges[value] == 0;
    }
    if (same) {
      return children[0];
    }
    if (end + 1 + size > pool.length) {
      int length = 2 * (end + size);
      budget.hold(14L * (length - pool.length));
      pool = Arrays.copyOf(pool, length);
      weights = Arrays.copyOf(weights, length);
    }
    pool[end] = column;
    System.arraycopy(children, 0, pool, end + 1, size);
    System.arraycopy(edges, 0, weights, end + 1, size);
    int slot = find(end);
    if (unique[slot] != 0) {
      return unique[slot];
    }
    int node = end;
    unique[slot] = node;
    end += 1 + size;
    if (2 * ++nodes > unique.length) {
      unique = new int[4 * unique.length];
      for (int known = 2; known < end; known += 1 + sizes[pool[known]]) {
        unique[find(known)] = known;
      }
    }
    return node;
  }

  /** The slot of an equal node, or the empty one for it. */
  private int find(int node) {
    int length = 1 + sizes[pool[node]];
    long hash = 0;
    for (int at = node; at < node + length; at++) {
      hash = (hash + pool[at] + (at == node ? 0 : 31 * weights[at])) * 0x9E3779B97F4A7C15L + 1;
    }
    int slot = (int) (hash >>> 33) & (unique.length - 1);
    for (int other = unique[slot];
        other != 0
            && !(pool[other] == pool[node]
                && Arrays.equals(pool, other, other + length, pool, node, node + length)
                && Arrays.equals(
                    weights, other + 1, other + length, weights, node + 1, node + length));
        other = unique[slot]) {
      slot = (slot + 1) & (unique.length - 1);
    }
    return slot;
  }
}

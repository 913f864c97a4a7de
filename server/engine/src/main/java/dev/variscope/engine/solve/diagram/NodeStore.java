package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds reduced, ordered decision diagrams over one list of columns. For one thread.
 *
 * <p>A diagram is the number of its root node. Equal sets have equal numbers. A node whose children
 * are all equal is left out, so a skipped column may have any value. The operations recurse once
 * per column.
 */
public final class NodeStore {
  public static final int NONE = 0;
  public static final int ALL = 1;

  private static final int AND = 0;
  private static final int OR = 1;
  private static final int WITHOUT = 2;

  /** A column of more values is wide: its nodes hold runs of values that have the same child. */
  private static final int WIDEST_NARROW = 64;

  private final int[] sizes;
  private final Budget budget;

  /**
   * Each node is its column and then a child per value. In a wide column it is the column, the
   * length of the rest, and the end and the child of each run. A node's number is its index here.
   */
  private int[] pool = new int[1024];

  private int end = 2;
  private int nodes;
  private int[] unique = new int[256];

  /**
   * Recent results as (operation and left operand, right operand, result); a new one overwrites.
   */
  private int[] recent = new int[3 * 512];

  private int misses;
  private int[] stack = new int[256];
  private int top;

  /** Starts a store for columns with these numbers of values. */
  public NodeStore(int[] sizes, Budget budget) {
    this.sizes = sizes.clone();
    this.budget = budget;
    pool[NONE] = sizes.length;
    pool[ALL] = sizes.length;
  }

  public int columns() {
    return sizes.length;
  }

  /** The number of a column's values. */
  public int size(int column) {
    return sizes[column];
  }

  /** The nodes made so far. */
  public int nodes() {
    return nodes;
  }

  /** The first column that the diagram depends on, or the number of columns. */
  public int column(int diagram) {
    return pool[diagram];
  }

  /** What is left of a diagram that starts at this column or later, once the column has a value. */
  public int child(int diagram, int column, int value) {
    return pool[diagram] != column
        ? diagram
        : pool[isWide(column) ? run(diagram, value) + 1 : diagram + 1 + value];
  }

  /** Returns the end of a run of values, from the given one on, that all leave the same child. */
  public int runEnd(int diagram, int column, int value) {
    return pool[diagram] != column
        ? sizes[column]
        : isWide(column) ? pool[run(diagram, value)] : value + 1;
  }

  /** Returns the first value from the given one on that leaves some row, or -1. */
  int firstValue(int diagram, int column, int from) {
    int size = sizes[column];
    int value = from;
    if (pool[diagram] != column) {
      value = diagram == NONE ? size : value;
    } else if (size <= WIDEST_NARROW) {
      while (value < size && pool[diagram + 1 + value] == NONE) {
        value++;
      }
    } else if (value < size && child(diagram, column, value) == NONE) {
      value = runEnd(diagram, column, value);
    }
    return value < size ? value : -1;
  }

  private boolean isWide(int column) {
    return sizes[column] > WIDEST_NARROW;
  }

  /** Returns where the run of a value stands in the pool. */
  private int run(int node, int value) {
    int low = 0;
    for (int high = pool[node + 1] / 2 - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (pool[node + 2 + 2 * middle] > value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return node + 2 + 2 * low;
  }

  /** Starts a node on the stack, and returns where. */
  public int open(int column) {
    int base = top;
    if (isWide(column)) {
      reserve(1);
    }
    return base;
  }

  /** Gives the open node's values up to {@code end} a child. */
  public void extend(int column, int base, int end, int child) {
    if (!isWide(column)) {
      int from = reserve(base + end - top);
      Arrays.fill(stack, from, top, child);
    } else if (top > base + 1 && stack[top - 1] == child) {
      stack[top - 2] = end;
    } else {
      reserve(2);
      stack[top - 2] = end;
      stack[top - 1] = child;
      stack[base] = top - base - 1;
    }
  }

  /** The rows of {@code rest}, which starts after the column, with one of these values there. */
  public int restrict(int column, ValueSet values, int rest) {
    int base = open(column);
    for (int value = 0; value < sizes[column]; ) {
      boolean member = values.contains(value);
      int end = member ? values.nextGap(value) : values.next(value);
      value = end < 0 ? sizes[column] : Math.min(end, sizes[column]);
      extend(column, base, value, member ? rest : NONE);
    }
    return node(column, base);
  }

  /** The rows that have one of the given values in each column. */
  public int row(List<ValueSet> cells) {
    int rest = ALL;
    for (int column = sizes.length - 1; column >= 0; column--) {
      rest = restrict(column, cells.get(column), rest);
    }
    return rest;
  }

  /** The values of a column that leave the same diagram, which is not empty. */
  record Edge(ValueSet values, int child) {}

  /** The edges out of a diagram that starts at this column or later, by their first values. */
  List<Edge> edges(int diagram, int column) {
    Map<Integer, BitSet> byChild = new LinkedHashMap<>();
    for (int value = 0, end; value < sizes[column]; value = end) {
      budget.step(4);
      end = runEnd(diagram, column, value);
      if (child(diagram, column, value) != NONE) {
        byChild
            .computeIfAbsent(child(diagram, column, value), child -> new BitSet())
            .set(value, end);
      }
    }
    List<Edge> edges = new ArrayList<>();
    byChild.forEach((child, values) -> edges.add(new Edge(ValueSet.of(values), child)));
    return edges;
  }

  public Budget budget() {
    return budget;
  }

  public int and(int left, int right) {
    return apply(AND, left, right);
  }

  public int or(int left, int right) {
    return apply(OR, left, right);
  }

  /** The rows of the left that are not in the right. */
  public int without(int left, int right) {
    return apply(WITHOUT, left, right);
  }

  private int apply(int operation, int first, int second) {
    boolean swap = operation != WITHOUT && first > second;
    int left = swap ? second : first;
    int right = swap ? first : second;
    if (operation == WITHOUT) {
      if (left == NONE || right == ALL || left == right) {
        return NONE;
      }
      if (right == NONE) {
        return left;
      }
    } else if (left == right) {
      return left;
    } else if (left <= ALL) {
      return (left == ALL) == (operation == AND) ? right : left;
    }
    int key = left << 2 | operation;
    int slot = recentSlot(key, right);
    if (recent[slot] == key && recent[slot + 1] == right) {
      return recent[slot + 2];
    }
    int column = Math.min(pool[left], pool[right]);
    int base = isWide(column) ? open(column) : reserve(sizes[column]);
    for (int value = 0; value < sizes[column]; ) {
      int child = apply(operation, child(left, column, value), child(right, column, value));
      if (isWide(column)) {
        value = Math.min(runEnd(left, column, value), runEnd(right, column, value));
        extend(column, base, value, child);
      } else {
        stack[base + value++] = child;
      }
    }
    int result = node(column, base);
    remember(key, right, result);
    return result;
  }

  private int recentSlot(int key, int right) {
    long mixed = (((long) key << 32) + right) * 0x9E3779B97F4A7C15L;
    return 3 * ((int) (mixed >>> 36) & (recent.length / 3 - 1));
  }

  private void remember(int key, int right, int result) {
    // Growing with the work done, not with the nodes made, keeps forgetting from going exponential.
    if (++misses > recent.length / 3 && recent.length < 3 << 20) {
      budget.hold(12L * recent.length);
      recent = new int[4 * recent.length];
      misses = 0;
    }
    int slot = recentSlot(key, right);
    recent[slot] = key;
    recent[slot + 1] = right;
    recent[slot + 2] = result;
  }

  private int reserve(int count) {
    budget.step(count);
    if (top + count > stack.length) {
      stack = Arrays.copyOf(stack, 2 * (top + count));
    }
    top += count;
    return top - count;
  }

  /** The node with a child for each value of a column. */
  int node(int column, int[] children) {
    int base = open(column);
    for (int value = 0; value < children.length; value++) {
      extend(column, base, value + 1, children[value]);
    }
    return node(column, base);
  }

  /** The node for the children that stand on the stack from {@code base} on, which it takes off. */
  public int node(int column, int base) {
    int size = top - base;
    top = base;
    int same = isWide(column) ? 3 : 1;
    while (!isWide(column) && same < size && stack[base + same] == stack[base]) {
      same++;
    }
    if (same == size) {
      return stack[base + size - 1];
    }
    int slot = hash(column, stack, base, size) & (unique.length - 1);
    for (; unique[slot] != 0; slot = (slot + 1) & (unique.length - 1)) {
      if (isNode(unique[slot], column, base, size)) {
        return unique[slot];
      }
    }
    if (end + 1 + size > pool.length) {
      int length = Math.max(2 * pool.length, end + 1 + size);
      budget.hold(4L * (length - pool.length));
      pool = Arrays.copyOf(pool, length);
    }
    int node = end;
    pool[node] = column;
    System.arraycopy(stack, base, pool, node + 1, size);
    end += 1 + size;
    unique[slot] = node;
    if (2 * ++nodes > unique.length) {
      growUnique();
    }
    return node;
  }

  private boolean isNode(int node, int column, int base, int size) {
    if (pool[node] != column) {
      return false;
    }
    for (int value = 0; value < size; value++) {
      if (pool[node + 1 + value] != stack[base + value]) {
        return false;
      }
    }
    return true;
  }

  private void growUnique() {
    budget.hold(4L * unique.length);
    unique = new int[2 * unique.length];
    for (int node = 2; node < end; node += 1 + length(node)) {
      int slot = hash(pool[node], pool, node + 1, length(node)) & (unique.length - 1);
      while (unique[slot] != 0) {
        slot = (slot + 1) & (unique.length - 1);
      }
      unique[slot] = node;
    }
  }

  private int length(int node) {
    return isWide(pool[node]) ? 1 + pool[node + 1] : sizes[pool[node]];
  }

  private static int hash(int column, int[] children, int from, int size) {
    long hash = column;
    for (int at = from; at < from + size; at++) {
      hash = (hash + children[at]) * 0x9E3779B97F4A7C15L + 1;
    }
    return (int) (hash >>> 32);
  }
}

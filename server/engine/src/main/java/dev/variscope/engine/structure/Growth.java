package dev.variscope.engine.structure;

import dev.variscope.engine.control.BudgetException;
import java.util.Arrays;

/**
 * A tree that grows and shrinks at its end. Nodes are numbered in preorder, from the whole as 0, so
 * only the last node and its ancestors, the open nodes, can take another child.
 */
final class Growth {
  static final int NONE = -1;

  int size = 1;
  Shape[] shape = new Shape[16];
  int[] parent = new int[16];
  int[] depth = new int[16];

  /** Which of its parent's options a node is. */
  int[] option = new int[16];

  /** The sibling before a node, or {@link #NONE}. */
  int[] left = new int[16];

  /** How many children its slot holds up to and with a node. */
  int[] ordinal = new int[16];

  private final int measures;

  /** For each node and measure, the weights of all nodes up to and with it. */
  private long[] sums;

  Growth(Shape whole) {
    measures = whole.weights.length;
    sums = new long[16 * measures];
    shape[0] = whole;
    parent[0] = NONE;
    left[0] = NONE;
  }

  /** Gives an open node a further child, after its last one. */
  void add(int host, int lastChild, int chosen) {
    if (size == parent.length) {
      grow();
    }
    Shape of = shape[host];
    int node = size++;
    shape[node] = of.options[chosen];
    parent[node] = host;
    depth[node] = depth[host] + 1;
    option[node] = chosen;
    left[node] = lastChild;
    ordinal[node] =
        lastChild != NONE && of.slotOf[option[lastChild]] == of.slotOf[chosen]
            ? ordinal[lastChild] + 1
            : 1;
    for (int measure = 0; measure < measures; measure++) {
      sums[node * measures + measure] =
          sums[(node - 1) * measures + measure] + shape[node].weights[measure];
    }
  }

  /** A measure of all that is below an open node. */
  long below(int node, int measure) {
    return sums[(size - 1) * measures + measure] - sums[node * measures + measure];
  }

  long[] below(int node) {
    long[] values = new long[measures];
    Arrays.setAll(values, measure -> below(node, measure));
    return values;
  }

  /** The first option that an open node has room for after its last child. */
  int firstOption(int lastChild) {
    if (lastChild == NONE) {
      return 0;
    }
    Shape.Slot slot = slot(lastChild);
    return ordinal[lastChild] < slot.max() ? option[lastChild] : slot.to();
  }

  /** The first option that would leave an earlier slot of an open node with too few children. */
  int endOfOptions(int host, int lastChild) {
    Shape of = shape[host];
    int wanting = firstWanting(host, lastChild);
    return wanting < of.slots.length ? of.slots[wanting].to() : of.options.length;
  }

  /** Whether an open node is a proper subtree as it is, given that its children are. */
  boolean isWhole(int host, int lastChild) {
    Shape of = shape[host];
    return firstWanting(host, lastChild) == of.slots.length
        && (of.type.rules().isEmpty() || of.type.holds(below(host)));
  }

  Shape.Slot slot(int node) {
    Shape host = shape[parent[node]];
    return host.slots[host.slotOf[option[node]]];
  }

  private int firstWanting(int host, int lastChild) {
    Shape of = shape[host];
    if (lastChild == NONE) {
      return of.firstRequired[0];
    }
    int slot = of.slotOf[option[lastChild]];
    return ordinal[lastChild] < of.slots[slot].min() ? slot : of.firstRequired[slot + 1];
  }

  private void grow() {
    if (size > StructureModel.MAX_NODES) {
      throw new BudgetException(
          "a structure has more than " + StructureModel.MAX_NODES + " components");
    }
    shape = Arrays.copyOf(shape, 2 * size);
    parent = Arrays.copyOf(parent, 2 * size);
    depth = Arrays.copyOf(depth, 2 * size);
    option = Arrays.copyOf(option, 2 * size);
    left = Arrays.copyOf(left, 2 * size);
    ordinal = Arrays.copyOf(ordinal, 2 * size);
    sums = Arrays.copyOf(sums, 2 * size * measures);
  }
}

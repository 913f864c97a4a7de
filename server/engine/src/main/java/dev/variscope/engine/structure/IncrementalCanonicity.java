package dev.variscope.engine.structure;

import java.util.Arrays;

/**
 * The incremental test and the filtering of Henocque and Prcovic. Only an ancestor of the new node
 * can have outgrown its sibling, and only if it has so far been a copy of it.
 *
 * <p>The highest such copy decides alone, because its sibling is canonical within. Remembering it
 * makes the test one comparison, and that can be made before the node is added.
 */
final class IncrementalCanonicity extends Canonicity {
  /** For each size of the tree, its highest open node that so far copies the sibling before it. */
  private int[] copy = {Growth.NONE, Growth.NONE};

  IncrementalCanonicity(Growth tree) {
    super(tree);
  }

  @Override
  int leastOption(int host) {
    int node = copy[tree.size];
    if (node == Growth.NONE || host < node) {
      return 0;
    }
    int original = original(node, tree.size);
    int depth = tree.depth[host] + 1;
    comparisons++;
    // After the end of the sibling stands the copy itself, which is above any node inside it.
    return depth > tree.depth[original]
        ? Integer.MAX_VALUE
        : depth == tree.depth[original] ? tree.option[original] : 0;
  }

  @Override
  boolean admitsLast() {
    int last = tree.size - 1;
    int node = copy[last];
    if (tree.size == copy.length) {
      copy = Arrays.copyOf(copy, 2 * copy.length);
    }
    if (node != Growth.NONE && tree.parent[last] >= node && isSame(last, original(node, last))) {
      copy[tree.size] = node;
    } else {
      copy[tree.size] =
          tree.left[last] != Growth.NONE && isSame(last, tree.left[last]) ? last : Growth.NONE;
    }
    return true;
  }

  /** The node of a copy's sibling that corresponds to a position in the copy. */
  private int original(int node, int position) {
    return position - node + tree.left[node];
  }

  private boolean isSame(int one, int other) {
    comparisons++;
    return tree.depth[one] == tree.depth[other] && tree.option[one] == tree.option[other];
  }
}

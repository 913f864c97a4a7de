package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.solve.network.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Which variables to branch on first so that the network falls apart early: those in the bags
 * nearest to the centre of a tree decomposition.
 */
final class BranchingOrder {
  /** The most levels of bags that are ordered from one centre. */
  private static final int DEEPEST = 100;

  private final int[][] bags;
  private final int[][] tree;
  private final int[] ranks;
  private final int[] depths;
  private final int[] positions;
  private int placed;
  private final boolean[] done;
  private final int[] parents;
  private final int[] sizes;
  private final int[] distances;

  BranchingOrder(Elimination elimination) {
    int count = elimination.order.length;
    bags = elimination.laterNeighbours;
    ranks = Permutations.positions(elimination.order);
    tree = tree(elimination);
    depths = new int[count];
    Arrays.fill(depths, -1);
    positions = new int[count];
    done = new boolean[count];
    parents = new int[count];
    sizes = new int[count];
    distances = new int[count];
    for (int at = count - 1; at >= 0; at--) {
      if (!done[elimination.order[at]]) {
        order(elimination.order[at], 0);
      }
    }
  }

  /** For each variable, a lower number the earlier it should be branched on. */
  int[] depths() {
    return depths;
  }

  /** For each variable its place in a depth-first walk of the decomposition. */
  int[] positions() {
    return positions;
  }

  /** Joins each variable's bag to that of the first of its neighbours to be eliminated. */
  private static int[][] tree(Elimination elimination) {
    int[] rank = Permutations.positions(elimination.order);
    IntLists edges = new IntLists(rank.length);
    for (int variable = 0; variable < rank.length; variable++) {
      int parent = -1;
      for (int other : elimination.laterNeighbours[variable]) {
        parent = parent < 0 || rank[other] < rank[parent] ? other : parent;
      }
      if (parent >= 0) {
        edges.add(variable, parent);
        edges.add(parent, variable);
      }
    }
    return edges.toArrays();
  }

  /**
   * Permutations the piece of the tree around a bag. A long piece is halved first, to bound the
   * depth.
   */
  private void order(int start, int depth) {
    int centre = centre(walk(start));
    int[] piece = walk(centre);
    int height = 0;
    for (int bag : piece) {
      height = Math.max(height, distances[bag]);
    }
    if (height <= DEEPEST) {
      for (int bag : piece) {
        place(bag, depth + distances[bag]);
      }
      return;
    }
    place(centre, depth);
    for (int next : tree[centre]) {
      if (!done[next]) {
        order(next, depth + 1);
      }
    }
  }

  /** The bags that can be reached without passing a finished one, depth first. */
  private int[] walk(int start) {
    IntArrayList found = new IntArrayList();
    IntArrayList stack = IntArrayList.of(start);
    parents[start] = -1;
    distances[start] = 0;
    while (!stack.isEmpty()) {
      int bag = stack.popInt();
      found.add(bag);
      for (int next : tree[bag]) {
        if (next != parents[bag] && !done[next]) {
          parents[next] = bag;
          distances[next] = distances[bag] + (areOneClique(bag, next) ? 0 : 1);
          stack.add(next);
        }
      }
    }
    return found.toIntArray();
  }

  /** Whether one of two neighbouring bags holds the other. Their variables then get one depth. */
  private boolean areOneClique(int one, int other) {
    int child = ranks[one] < ranks[other] ? one : other;
    return bags[child].length == bags[one + other - child].length + 1;
  }

  /** The bag without which no part of a walk holds more than half of it. */
  private int centre(int[] piece) {
    for (int bag : piece) {
      sizes[bag] = 1;
    }
    for (int at = piece.length - 1; at > 0; at--) {
      if (2 * sizes[piece[at]] > piece.length) {
        return piece[at];
      }
      sizes[parents[piece[at]]] += sizes[piece[at]];
    }
    return piece[0];
  }

  private void place(int bag, int depth) {
    done[bag] = true;
    for (int at = bags[bag].length; at >= 0; at--) {
      int variable = at == 0 ? bag : bags[bag][at - 1];
      if (depths[variable] < 0) {
        depths[variable] = depth;
        positions[variable] = placed++;
      }
    }
  }
}

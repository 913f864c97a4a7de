package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Network;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Eliminates the variables of a network's constraint graph by the min-fill heuristic: always the
 * one whose neighbours lack the fewest edges to be a clique, which are then added. Each variable
 * and its neighbours at that moment form a bag of a tree decomposition.
 */
final class Elimination {
  /**
   * A longer clause is left out of the graph. It is soon satisfied, and would make a clique of its
   * variables.
   */
  static final int LONGEST_CLAUSE = 24;

  private static final int ATTEMPTS = 8;
  private static final long SEARCH_STEPS = 10_000_000;

  /** The variables in the order of their elimination. */
  final int[] order;

  /** For each variable its neighbours when it was eliminated. */
  final int[][] laterNeighbours;

  private final Budget budget;
  private final Network network;
  private final float[] noise;
  private final int[][] neighbours;
  private final int[] listed;
  private final int[] degrees;
  private final long[] fill;

  private final boolean[] eliminated;
  private final int[] stamps;
  private int stamp;
  private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
  private final long[] queuedKeys;
  private final IntArrayList changed = new IntArrayList();
  private final boolean[] isChanged;

  /** The cheapest of a few attempts, as far as they are quick. */
  static Elimination best(Network network, Budget budget) {
    long end = budget.steps() + SEARCH_STEPS;
    Elimination best = new Elimination(network, 0, budget);
    for (int seed = 1; seed < ATTEMPTS && budget.steps() < end; seed++) {
      Elimination other = new Elimination(network, seed, budget);
      best = other.cost() < best.cost() ? other : best;
    }
    return best;
  }

  /** About the work of compiling along this decomposition: the combinations of each bag, summed. */
  double cost() {
    double sum = 0;
    for (int[] bag : laterNeighbours) {
      double combinations = 1;
      for (int variable : bag) {
        combinations *= Math.min(network.size(variable), 4);
      }
      sum += combinations;
    }
    return sum;
  }

  /** With the seed 0 the heuristic is followed exactly, and with any other loosely. */
  Elimination(Network network, int seed, Budget budget) {
    this.network = network;
    noise = new float[network.variables()];
    SplittableRandom random = new SplittableRandom(seed);
    for (int variable = 0; variable < noise.length; variable++) {
      noise[variable] = seed == 0 ? 8 : 8 + 4 * random.nextFloat();
    }
    this.budget = budget;
    neighbours = graph(network, budget);
    int count = neighbours.length;
    listed = new int[count];
    degrees = new int[count];

    for (int variable = 0; variable < count; variable++) {
      listed[variable] = neighbours[variable].length;
      degrees[variable] = neighbours[variable].length;
    }
    fill = new long[count];
    eliminated = new boolean[count];
    stamps = new int[count];
    queuedKeys = new long[count];
    isChanged = new boolean[count];
    order = new int[count];
    laterNeighbours = new int[count][];
    countFill();
    for (int at = 0; at < count; at++) {
      order[at] = next();
      eliminate(order[at]);
    }
  }

  /** The neighbours of each variable: those with which it shares a clause or a table. */
  private static int[][] graph(Network network, Budget budget) {
    int[][] variablesOf = network.variablesOfRules();
    IntLists memberships = new IntLists(network.variables());
    for (int rule = 0; rule < variablesOf.length; rule++) {
      if (rule >= network.clauses().size() || variablesOf[rule].length <= LONGEST_CLAUSE)
        for (int variable : variablesOf[rule]) {
          memberships.add(variable, rule);
        }
    }
    int[][] graph = memberships.toArrays();
    int[] seenBy = new int[graph.length];
    IntArrayList found = new IntArrayList();
    for (int variable = 0; variable < graph.length; variable++) {
      seenBy[variable] = variable + 1;
      found.clear();
      for (int rule : graph[variable]) {
        budget.step(variablesOf[rule].length);
        for (int other : variablesOf[rule]) {
          if (seenBy[other] != variable + 1) {
            seenBy[other] = variable + 1;
            found.add(other);
          }
        }
      }
      budget.hold(8L * found.size());
      graph[variable] = found.toIntArray();
    }
    return graph;
  }

  /** A variable's fill is its pairs of neighbours less its triangles, each of which is met once. */
  private void countFill() {
    IntLists upward = new IntLists(fill.length);
    for (int variable = 0; variable < fill.length; variable++) {
      fill[variable] = (long) degrees[variable] * (degrees[variable] - 1) / 2;
      touch(variable);
      for (int other : neighbours[variable]) {
        if (degrees[other] > degrees[variable]
            || (degrees[other] == degrees[variable] && other > variable)) {
          upward.add(variable, other);
        }
      }
    }
    int[][] higher = upward.toArrays();
    for (int first = 0; first < fill.length; first++) {
      mark(higher[first], higher[first].length);
      for (int second : higher[first]) {
        budget.step(higher[second].length);
        for (int third : higher[second]) {
          if (stamps[third] == stamp) {
            fill[first]--;
            fill[second]--;
            fill[third]--;
          }
        }
      }
    }
  }

  private int next() {
    while (!changed.isEmpty()) {
      int variable = changed.popInt();
      isChanged[variable] = false;
      long score =
          Math.min((long) (fill[variable] * (double) noise[variable]), (1 << 28) - 1) << 8
              | Math.min(degrees[variable], 255);
      queuedKeys[variable] =
          (network.literals().rank(variable) > 0 ? Math.min(score >> 8, 255) - 256 : score) << 27
              | variable;
      queue.enqueue(queuedKeys[variable]);
    }
    while (true) {
      long key = queue.dequeueLong();
      int variable = (int) key & ((1 << 27) - 1);
      if (!eliminated[variable] && queuedKeys[variable] == key) {
        return variable;
      }
    }
  }

  private void eliminate(int variable) {
    dropEliminated(variable);
    int[] clique = Arrays.copyOf(neighbours[variable], degrees[variable]);
    laterNeighbours[variable] = clique;
    for (int at = 0; at < clique.length && fill[variable] > 0; at++) {
      int first = clique[at];
      dropEliminated(first);
      mark(neighbours[first], listed[first]);
      budget.step(listed[first]);
      for (int later = at + 1; later < clique.length; later++) {
        if (stamps[clique[later]] != stamp) {
          connect(first, clique[later]);
        }
      }
    }
    eliminated[variable] = true;
    for (int other : clique) {
      fill[other] -= degrees[other] - clique.length;
      degrees[other]--;
      touch(other);
    }
    budget.step(1L + clique.length);
  }

  /** Adds an edge; the neighbours of the first variable are marked. */
  private void connect(int first, int second) {
    dropEliminated(second);
    int common = 0;
    int[] others = neighbours[second];
    for (int at = 0; at < listed[second]; at++) {
      if (stamps[others[at]] == stamp) {
        common++;
        fill[others[at]]--;
        touch(others[at]);
      }
    }
    budget.step(listed[second]);
    fill[first] += degrees[first] - common;
    fill[second] += degrees[second] - common;
    append(first, second);
    append(second, first);
    stamps[second] = stamp;
  }

  private void append(int variable, int neighbour) {
    if (listed[variable] == neighbours[variable].length) {
      neighbours[variable] = Arrays.copyOf(neighbours[variable], 2 * listed[variable] + 2);
    }
    neighbours[variable][listed[variable]++] = neighbour;
    degrees[variable]++;
  }

  private void dropEliminated(int variable) {
    if (listed[variable] > degrees[variable]) {
      int[] list = neighbours[variable];
      for (int at = 0, kept = 0; at < listed[variable]; at++) {
        if (!eliminated[list[at]]) {
          list[kept++] = list[at];
        }
      }
      listed[variable] = degrees[variable];
    }
  }

  private void mark(int[] variables, int count) {
    stamp++;
    for (int at = 0; at < count; at++) {
      stamps[variables[at]] = stamp;
    }
  }

  private void touch(int variable) {
    if (!isChanged[variable]) {
      isChanged[variable] = true;
      changed.add(variable);
    }
  }
}

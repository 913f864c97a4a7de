package dev.variscope.engine.solve.dnnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Picks the variable on which a component is branched, from what the search for it has met. */
final class BranchPicker {
  private final IncidenceGraph graph;
  private final int[] depths;
  private final boolean[] hidden;

  /** For each variable, the component's long clauses that it is in. All are 0 between two picks. */
  private final int[] longMentions;

  /** Where each part starts among the reached nodes. Only long clauses join the parts. */
  private final IntArrayList partStarts = new IntArrayList();

  BranchPicker(IncidenceGraph graph, int[] depths, boolean[] hidden) {
    this.graph = graph;
    this.depths = depths;
    this.hidden = hidden;
    longMentions = new int[depths.length];
  }

  void startComponent() {
    partStarts.clear();
  }

  void startPart(int at) {
    partStarts.add(at);
  }

  /**
   * Returns the variable nearest to the centre of the decomposition. But parts that only long
   * clauses hold together are taken off one by one, the smallest first, or their states would
   * multiply.
   *
   * @param inside 1 for each of the reached nodes, and 0 for all others
   */
  int pick(int[] reached, int count, byte[] inside, IntArrayList longClauses) {
    if (partStarts.size() < 2) {
      return best(reached, 0, count, inside);
    }
    mention(longClauses, inside, 1);
    int smallest = count;
    int least = 0;
    partStarts.add(count);
    for (int part = 1; part < partStarts.size(); part++) {
      int start = partStarts.getInt(part - 1);
      int end = partStarts.getInt(part);
      int size = 0;
      for (int at = start; at < end; at++) {
        size += reached[at] < graph.firstAtom ? 1 : 0;
      }
      if (size <= smallest) {
        int candidate = best(reached, start, end, inside);
        least = size < smallest ? candidate : Math.min(least, candidate);
        smallest = size;
      }
    }
    mention(longClauses, inside, -1);
    return hidden[least] ? best(reached, 0, count, inside) : least;
  }

  private void mention(IntArrayList longClauses, byte[] inside, int change) {
    for (int at = 0; at < longClauses.size(); at++) {
      for (int node : graph.neighbours[longClauses.getInt(at)]) {
        longMentions[graph.variableOf(node)] += change * inside[node];
      }
    }
  }

  private int best(int[] reached, int from, int to, byte[] inside) {
    int best = graph.variableOf(reached[from]);
    int most = -1;
    for (int at = from + 1; at < to; at++) {
      int variable = reached[at];
      if (variable < graph.firstAtom) {
        int lead = longMentions[variable] - longMentions[best];
        lead = lead != 0 ? lead : depths[best] - depths[variable];
        int mentions = -1;
        if (lead == 0) {
          most = most < 0 ? mentions(best, inside) : most;
          mentions = mentions(variable, inside);
          lead = mentions != most ? mentions - most : best - variable;
        }
        if (lead > 0) {
          best = variable;
          most = mentions;
        }
      }
    }
    return best;
  }

  /** Returns the number of undecided clauses and tables that a variable is in. */
  private int mentions(int variable, byte[] inside) {
    int count = 0;
    for (int node : graph.neighbours[variable]) {
      if (node < graph.firstAtom
          || node >= graph.firstColumn
          || graph.variableOf(node) != variable) {
        count += inside[node];
      } else if (inside[node] != 0) {
        count--;
        for (int other : graph.neighbours[node]) {
          count += inside[other];
        }
      }
    }
    return count;
  }
}

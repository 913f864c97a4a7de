package dev.variscope.engine.solve.bdd;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Network;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;

/**
 * A node for each variable of a network, and edges weighted by the number of rules that two share.
 * The rules are the network's clauses and then its tables, which propagation has already reduced.
 */
public final class ConstraintGraph {
  /** The variables of each rule. */
  final int[][] variablesOf;

  final int[][] rulesOf;
  final Int2IntOpenHashMap[] edges;

  /** For each variable the sum of its edges. */
  final long[] weights;

  public ConstraintGraph(Network network, Budget budget) {
    variablesOf = network.variablesOfRules();
    edges = new Int2IntOpenHashMap[network.variables()];
    Arrays.setAll(edges, variable -> new Int2IntOpenHashMap(2));
    weights = new long[edges.length];
    IntLists memberships = new IntLists(edges.length);
    for (int rule = 0; rule < variablesOf.length; rule++) {
      budget.step(4L * variablesOf[rule].length * variablesOf[rule].length);
      for (int variable : variablesOf[rule]) {
        memberships.add(variable, rule);
        weights[variable] += variablesOf[rule].length - 1;
        for (int other : variablesOf[rule]) {
          if (other != variable && edges[variable].addTo(other, 1) == 0) {
            budget.hold(24);
          }
        }
      }
    }
    rulesOf = memberships.toArrays();
  }

  int variables() {
    return weights.length;
  }

  /** The heavier first, and of two equal ones the earlier. */
  Comparator<Integer> heaviestFirst() {
    return Comparator.<Integer>comparingLong(variable -> -weights[variable])
        .thenComparingInt(variable -> variable);
  }
}

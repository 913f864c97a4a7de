package dev.variscope.engine.solve.encode;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.NetworkBuilder;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds two-valued variables of which at most one is true, and replaces each such group by one
 * variable that says which. That saves a clause for every pair of members.
 */
final class Groups {
  private static final int SMALLEST = 3;

  private final Network network;
  private final Budget budget;
  private final int[][] excluded;
  private final boolean[] grouped;
  private final int[] excludedBy;
  private final int[] lastExcludedBy;
  private final List<int[]> groups = new ArrayList<>();

  private Groups(Network network, Budget budget) {
    this.network = network;
    this.budget = budget;
    IntLists exclusions = new IntLists(network.variables());
    for (int[] clause : network.clauses()) {
      if (clause.length == 2 && isBoolean(clause[0], false) && isBoolean(clause[1], false)) {
        int first = network.literals().variable(clause[0]);
        int second = network.literals().variable(clause[1]);
        exclusions.add(first, second);
        exclusions.add(second, first);
      }
    }
    excluded = exclusions.toArrays();
    grouped = new boolean[network.variables()];
    excludedBy = new int[network.variables()];
    lastExcludedBy = new int[network.variables()];
  }

  static Encoding recover(Encoding encoding, Budget budget) {
    Groups finder = new Groups(encoding.network(), budget);
    finder.find();
    return finder.groups.isEmpty() ? encoding : finder.replace(encoding);
  }

  private boolean isBoolean(int literal, boolean positive) {
    return ((literal & 1) == 0) == positive
        && network.size(network.literals().variable(literal)) == 2;
  }

  private void find() {
    // The clause that demands one of the members shows a group as its author meant it.
    List<int[]> demands = new ArrayList<>();
    for (int[] clause : network.clauses()) {
      if (clause.length >= SMALLEST) {
        IntArrayList members = new IntArrayList();
        for (int literal : clause) {
          if (isBoolean(literal, true)) {
            members.add(network.literals().variable(literal));
          }
        }
        if (members.size() >= Math.max(SMALLEST, clause.length - 1)) {
          demands.add(members.toIntArray());
        }
      }
    }
    demands.sort((a, b) -> b.length - a.length);
    for (int[] members : demands) {
      accept(clique(members), members.length);
    }
    for (int variable = 0; variable < excluded.length; variable++) {
      if (!grouped[variable] && excluded[variable].length + 1 >= SMALLEST) {
        IntArrayList candidates = new IntArrayList(excluded[variable]);
        candidates.add(0, variable);
        accept(clique(candidates.toIntArray()), SMALLEST);
      }
    }
  }

  /** Takes each free candidate in turn that excludes all that were taken before it. */
  private int[] clique(int[] candidates) {
    IntArrayList members = new IntArrayList();
    for (int candidate : candidates) {
      if (!grouped[candidate] && excludedBy[candidate] == members.size()) {
        members.add(candidate);
        budget.step(excluded[candidate].length);
        for (int other : excluded[candidate]) {
          // A clause that is written twice must not count as two members.
          excludedBy[other] += lastExcludedBy[other] == candidate ? 0 : 1;
          lastExcludedBy[other] = candidate;
        }
      }
    }
    int[] clique = members.toIntArray();
    for (int member : clique) {
      for (int other : excluded[member]) {
        excludedBy[other] = 0;
        lastExcludedBy[other] = 0;
      }
    }
    return clique;
  }

  private void accept(int[] members, int smallest) {
    if (members.length >= smallest) {
      groups.add(members);
      for (int member : members) {
        grouped[member] = true;
      }
    }
  }

  private Encoding replace(Encoding encoding) {
    NetworkBuilder builder = new NetworkBuilder();
    View[] substitution = new View[network.variables()];
    for (int[] members : groups) {
      int size = members.length + 1;
      int choice = builder.variable(size);
      for (int at = 0; at < members.length; at++) {
        substitution[members[at]] = View.indicator(choice, size, ValueSet.of(at + 1));
      }
    }
    for (int variable = 0; variable < substitution.length; variable++) {
      if (!grouped[variable]) {
        int size = network.size(variable);
        substitution[variable] = View.identity(builder.variable(size), size);
      }
    }
    return encoding.substitute(builder, Arrays.asList(substitution));
  }
}

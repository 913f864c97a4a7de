package dev.variscope.engine.solve.encode;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.NetworkBuilder;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Replaces each two-valued variable that clauses of two make equivalent to another literal by a
 * view of that literal's variable, and a larger variable by another that it equals value by value.
 * Equivalent literals are the strongly connected components of the implication graph, found by
 * Kosaraju's two searches.
 */
final class Equivalences {
  private Equivalences() {}

  static Encoding merge(Encoding encoding, Budget budget) {
    Network network = encoding.network();
    Literals literals = network.literals();
    IntLists implications = new IntLists(literals.count());
    for (int[] clause : network.clauses()) {
      if (clause.length == 2) {
        implications.add(clause[0] ^ 1, clause[1]);
        implications.add(clause[1] ^ 1, clause[0]);
      }
    }
    budget.step(network.clauses().size());
    int[] component = components(implications.toArrays());
    int[] leader = leaders(component, network);
    int[] replacement = new int[network.variables()];
    boolean found = false;
    for (int atom = 2; atom < component.length; atom += 2) {
      int other = leader[component[atom]];
      if (network.size(literals.variable(atom)) == 2 && other >> 1 != atom >> 1) {
        // If x and not-x are in one class, the model has no product. Keep those clauses, so that
        // the solver sees the conflict.
        replacement[literals.variable(atom)] = other;
        found = true;
      }
    }
    int[] original = originals(component, network);
    found |= Arrays.stream(original).anyMatch(variable -> variable != 0);
    return found ? replace(encoding, replacement, original) : encoding;
  }

  /**
   * For each variable of more than two values the earlier one that it copies, or 0. Two variables
   * of one size that agree on all values but one agree on that too. An original is no copy itself,
   * since it is the earliest in all but one of its values' components.
   */
  private static int[] originals(int[] component, Network network) {
    Literals literals = network.literals();
    int[] singles =
        IntStream.iterate(2, atom -> atom < component.length, atom -> atom + 2)
            .filter(atom -> network.size(literals.variable(atom)) > 2)
            .filter(atom -> literals.values(atom).size() == 1)
            .toArray();
    int[] earliest = new int[component.length];
    for (int atom : singles) {
      int before = earliest[component[atom]];
      if (before == 0 || literals.variable(atom) < literals.variable(before)) {
        earliest[component[atom]] = atom;
      }
    }
    int[] original = new int[network.variables()];
    Long2IntOpenHashMap agreements = new Long2IntOpenHashMap();
    for (int atom : singles) {
      int other = earliest[component[atom]];
      int copy = literals.variable(atom);
      int first = literals.variable(other);
      if (first != copy
          && network.size(first) == network.size(copy)
          && literals.values(other).equals(literals.values(atom))
          && agreements.addTo((long) copy << 32 | first, 1) + 1 == network.size(copy) - 1) {
        original[copy] = first;
      }
    }
    return original;
  }

  /** For each component its least literal, or the least on a variable of more than two values. */
  private static int[] leaders(int[] component, Network network) {
    int[] leader = new int[component.length];
    Literals literals = network.literals();
    for (int literal = 2; literal < component.length; literal++) {
      int before = leader[component[literal]];
      if (before == 0
          || (network.size(literals.variable(before)) == 2
              && network.size(literals.variable(literal)) > 2)) {
        leader[component[literal]] = literal;
      }
    }
    return leader;
  }

  private static int[] components(int[][] implied) {
    int[] finished = finishingOrder(implied);
    int[] component = new int[implied.length];
    Arrays.fill(component, -1);
    IntArrayList stack = new IntArrayList();
    for (int at = finished.length - 1; at >= 0; at--) {
      int root = finished[at];
      if (component[root] < 0) {
        component[root] = root;
        stack.add(root);
      }
      while (!stack.isEmpty()) {
        // By contraposition, what implies a literal is the negation of what its negation implies.
        for (int negated : implied[stack.popInt() ^ 1]) {
          if (component[negated ^ 1] < 0) {
            component[negated ^ 1] = root;
            stack.add(negated ^ 1);
          }
        }
      }
    }
    return component;
  }

  private static int[] finishingOrder(int[][] implied) {
    int[] next = new int[implied.length];
    boolean[] seen = new boolean[implied.length];
    IntArrayList finished = new IntArrayList(implied.length);
    IntArrayList stack = new IntArrayList();
    for (int root = 0; root < implied.length; root++) {
      if (!seen[root]) {
        seen[root] = true;
        stack.add(root);
      }
      while (!stack.isEmpty()) {
        int literal = stack.topInt();
        if (next[literal] == implied[literal].length) {
          finished.add(stack.popInt());
        } else {
          int successor = implied[literal][next[literal]++];
          if (!seen[successor]) {
            seen[successor] = true;
            stack.add(successor);
          }
        }
      }
    }
    return finished.toIntArray();
  }

  private static Encoding replace(Encoding encoding, int[] replacement, int[] original) {
    Network network = encoding.network();
    NetworkBuilder builder = new NetworkBuilder();
    View[] substitution = new View[replacement.length];
    for (int variable = 0; variable < replacement.length; variable++) {
      if (original[variable] != 0) {
        substitution[variable] = substitution[original[variable]];
      } else if (replacement[variable] == 0) {
        int size = network.size(variable);
        substitution[variable] = View.identity(builder.variable(size), size);
      }
    }
    for (int variable = 0; variable < replacement.length; variable++) {
      if (replacement[variable] != 0) {
        View kept = substitution[network.literals().variable(replacement[variable])];
        ValueSet values = network.literals().values(replacement[variable]);
        substitution[variable] = View.indicator(kept.variable(), kept.size(), values);
      }
    }
    return encoding.substitute(builder, Arrays.asList(substitution));
  }
}

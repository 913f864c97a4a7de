package dev.variscope.engine.solve.slice;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.NetworkBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Drops the clauses that unit propagation on the others implies, and the literals that it shows to
 * be needless (Piette, Hamadi and Saïs, "Vivifying propositional clausal formulae"). The solutions
 * stay the same, and the network falls apart sooner.
 */
public final class Vivifier {
  private static final long MOST_STEPS = 150_000_000;

  private final Literals literals;
  private final Budget budget;
  private final int[][] clauses;

  /** For each variable, pairs of a clause and its literal of the variable. */
  private final int[][] occurrences;

  /** For each variable, the literal that is known to hold. */
  private final int[] known;

  private final IntArrayList trail = new IntArrayList();

  private Vivifier(Literals literals, List<int[]> all, Budget budget) {
    this.literals = literals;
    this.budget = budget;
    clauses = all.toArray(new int[0][]);
    IntLists lists = new IntLists(literals.variables());
    for (int number = 0; number < clauses.length; number++) {
      for (int literal : clauses[number]) {
        lists.add(literals.variable(literal), number);
        lists.add(literals.variable(literal), literal);
      }
    }
    occurrences = lists.toArrays();
    known = new int[literals.variables()];
    Arrays.fill(known, Literals.TRUE);
  }

  /** A network with the same variables and solutions. */
  public static Network simplify(Network network, Budget budget) {
    NetworkBuilder builder = new NetworkBuilder(network);
    Clauses subsumed = new Clauses(builder.literals(), variable -> {}, budget);
    subsumed.addAll(network.clauses());
    subsumed.checkAll();
    subsumed.settle();
    if (subsumed.isContradicted()) {
      return network;
    }
    List<int[]> all = subsumed.all();
    all.sort((one, other) -> other.length - one.length);
    Vivifier vivifier = new Vivifier(builder.literals(), all, budget);
    long end = budget.steps() + MOST_STEPS;
    for (int number = 0; number < all.size(); number++) {
      int[] clause =
          all.get(number).length > 1 && budget.steps() < end
              ? vivifier.vivify(number)
              : all.get(number);
      if (clause.length > 0) {
        builder.clause(clause.clone());
      }
    }
    network.tables().forEach(builder::add);
    return builder.build();
  }

  /** The clause without its needless literals; no literal at all if the others imply it. */
  private int[] vivify(int number) {
    int[] clause = clauses[number];
    clauses[number] = new int[0];
    IntArrayList kept = new IntArrayList();
    boolean implied = false;
    for (int at = 0; at < clause.length && !implied; at++) {
      if (!literals.implies(known[literals.variable(clause[at])], clause[at] ^ 1)) {
        kept.add(clause[at]);
        implied = !assume(clause[at] ^ 1);
      }
    }
    while (!trail.isEmpty()) {
      known[trail.popInt()] = Literals.TRUE;
    }
    clauses[number] = implied ? clauses[number] : kept.toIntArray();
    return clauses[number];
  }

  /** Propagates a literal. False on a conflict. */
  private boolean assume(int literal) {
    int next = trail.size();
    for (boolean possible = narrow(literal); possible; next++) {
      if (next == trail.size()) {
        return true;
      }
      int variable = trail.getInt(next);
      int[] slots = occurrences[variable];
      budget.step(slots.length);
      for (int at = 0; at < slots.length && possible; at += 2) {
        possible =
            !literals.implies(known[variable], slots[at + 1] ^ 1) || propagate(clauses[slots[at]]);
      }
    }
    return false;
  }

  private boolean propagate(int[] clause) {
    int open = Literals.FALSE;
    for (int literal : clause) {
      if (!literals.implies(known[literals.variable(literal)], literal ^ 1)) {
        if (open != Literals.FALSE) {
          return true;
        }
        open = literal;
      }
    }
    return clause.length == 0 || (open != Literals.FALSE && narrow(open));
  }

  private boolean narrow(int literal) {
    int variable = literals.variable(literal);
    if (!literals.implies(known[variable], literal)) {
      known[variable] = literals.and(known[variable], literal);
      trail.add(variable);
    }
    return known[variable] != Literals.FALSE;
  }
}

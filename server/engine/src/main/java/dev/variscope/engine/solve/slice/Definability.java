package dev.variscope.engine.solve.slice;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.solve.network.Literals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Shows that a variable is a function of others, so that eliminating it changes no count (Lagniez,
 * Lonca and Marquis, "Improving model counting by leveraging definability").
 */
final class Definability {
  private static final int MOST_CHOICES = 300;

  private final Literals literals;
  private final Budget budget;
  private int choices;

  private Definability(Literals literals, Budget budget) {
    this.literals = literals;
    this.budget = budget;
  }

  /** Returns true only if the clauses of a two-valued variable never leave it both values. */
  static boolean isDefined(int variable, List<int[]> clauses, Literals literals, Budget budget) {
    List<int[]> rests = new ArrayList<>();
    for (int[] clause : clauses) {
      rests.add(Arrays.stream(clause).filter(one -> literals.variable(one) != variable).toArray());
    }
    return new Definability(literals, budget).refutes(rests);
  }

  /** Returns true if a short search shows that the clauses have no solution. */
  private boolean refutes(List<int[]> clauses) {
    if (clauses.isEmpty()) {
      return false;
    }
    int[] shortest = Collections.min(clauses, Comparator.comparingInt(clause -> clause.length));
    return shortest.length == 0
        || (++choices <= MOST_CHOICES
            && refutes(given(shortest[0], clauses))
            && (shortest.length == 1 || refutes(given(shortest[0] ^ 1, clauses))));
  }

  private List<int[]> given(int chosen, List<int[]> clauses) {
    List<int[]> left = new ArrayList<>();
    for (int[] clause : clauses) {
      int[] rest = new int[clause.length];
      int length = 0;
      boolean satisfied = false;
      for (int literal : clause) {
        boolean same = literals.variable(literal) == literals.variable(chosen);
        satisfied |= same && literals.implies(chosen, literal);
        rest[length] = same ? literals.and(chosen, literal) : literal;
        length += rest[length] == Literals.FALSE ? 0 : 1;
      }
      if (!satisfied) {
        left.add(Arrays.copyOf(rest, length));
      }
      budget.step(clause.length);
    }
    return left;
  }
}

package dev.variscope.engine.solve.encode;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Tseitin's transformation of formulas into clauses. Each helper variable is defined by an
 * equivalence, which keeps the number of solutions. The negation of a literal is {@code literal ^
 * 1}.
 */
public abstract class Tseitin {
  /** Beyond this many literals, a guard gets a name instead of a copy in each clause under it. */
  private static final int LONGEST_COPIED_GUARD = 8;

  private final Map<Formula, Integer> names;

  /** Takes an empty map, in which the literal of each named formula is kept. */
  protected Tseitin(Map<Formula, Integer> names) {
    this.names = names;
  }

  /** Returns the literal of a new two-valued variable. */
  protected abstract int helper();

  protected abstract void clause(int... literals);

  /** Returns a literal that is true exactly when one of the given literals is. */
  protected abstract int any(int[] literals);

  /** Returns the literal of a choice, a constant, a comparison or a cardinality. */
  protected abstract int atom(Formula formula);

  /** Requires that the table has the given truth, or that one of the guards is true. */
  protected abstract void requireTable(Table table, boolean truth, int[] guards);

  /** Returns a literal that is true exactly when the formula is. */
  public int name(Formula formula) {
    if (formula instanceof Formula.Not not) {
      return name(not.operand()) ^ 1;
    }
    if (formula instanceof Formula.In || formula instanceof Formula.Constant) {
      return atom(formula);
    }
    Integer known = names.get(formula);
    if (known == null) {
      known = isArithmetic(formula) ? atom(formula) : define(formula);
      names.put(formula, known);
    }
    return known;
  }

  public static boolean isArithmetic(Formula formula) {
    return formula instanceof Formula.Comparison || formula instanceof Formula.Cardinality;
  }

  private int define(Formula formula) {
    int helper = helper();
    require(formula, true, helper ^ 1);
    require(formula, false, helper);
    return helper;
  }

  /** Requires that the formula has the given truth, or that one of the guards is true. */
  protected void require(Formula formula, boolean truth, int... guards) {
    if (formula instanceof Formula.Not not) {
      require(not.operand(), !truth, guards);
    } else if (formula instanceof Table table) {
      requireTable(table, truth, guards);
    } else if (formula instanceof Formula.Iff iff) {
      int left = name(iff.left());
      int right = name(iff.right()) ^ (truth ? 0 : 1);
      clause(with(guards, left ^ 1, right));
      clause(with(guards, left, right ^ 1));
    } else if (Junction.isConjunction(formula, truth)) {
      int[] shared = guards.length > LONGEST_COPIED_GUARD ? new int[] {any(guards)} : guards;
      for (Formula operand : Junction.operands(formula)) {
        require(operand, truth, shared);
      }
    } else {
      requireDisjunction(formula, truth, guards);
    }
  }

  /** The last conjunction is multiplied out, which saves its helper variable. */
  private void requireDisjunction(Formula formula, boolean truth, int[] guards) {
    IntArrayList literals =
        IntArrayList.wrap(Arrays.copyOf(guards, guards.length + 8), guards.length);
    List<Formula> conjunctions = new ArrayList<>(0);
    collectDisjuncts(formula, truth, literals, conjunctions);
    if (conjunctions.isEmpty()) {
      clause(literals.toIntArray());
      return;
    }
    Formula last = conjunctions.remove(conjunctions.size() - 1);
    for (Formula conjunction : conjunctions) {
      literals.add(name(conjunction));
    }
    require(last, true, literals.toIntArray());
  }

  private void collectDisjuncts(
      Formula formula, boolean truth, IntArrayList literals, List<Formula> conjunctions) {
    if (formula instanceof Formula.In) {
      literals.add(atom(formula) ^ (truth ? 0 : 1));
    } else if (formula instanceof Formula.Not not) {
      collectDisjuncts(not.operand(), !truth, literals, conjunctions);
    } else if (Junction.isConjunction(formula, !truth)) {
      List<Formula> operands = Junction.operands(formula);
      for (int at = 0, count = operands.size(); at < count; at++) {
        collectDisjuncts(operands.get(at), truth, literals, conjunctions);
      }
    } else if (Junction.isConjunction(formula, truth) || formula instanceof Table) {
      conjunctions.add(truth ? formula : new Formula.Not(formula));
    } else {
      literals.add(name(formula) ^ (truth ? 0 : 1));
    }
  }

  static int[] with(int[] guards, int first, int second) {
    int[] clause = Arrays.copyOf(guards, guards.length + 2);
    clause[guards.length] = first;
    clause[guards.length + 1] = second;
    return clause;
  }
}

package dev.variscope.engine.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** Reads {@code and}, {@code or} and {@code ->} alike, as a conjunction or its negation. */
@API(status = INTERNAL)
public final class Junction {
  private Junction() {}

  /** Whether the formula has this truth exactly when all of its {@link #operands} have it. */
  public static boolean isConjunction(Formula formula, boolean truth) {
    return truth
        ? formula instanceof Formula.And
        : formula instanceof Formula.Or || formula instanceof Formula.Implies;
  }

  /** The parts of nested conjunctions from left to right, without those that are plainly true. */
  public static List<Formula> conjuncts(Formula formula) {
    List<Formula> conjuncts = new ArrayList<>();
    addConjuncts(formula, conjuncts);
    return conjuncts;
  }

  private static void addConjuncts(Formula formula, List<Formula> conjuncts) {
    if (formula instanceof Formula.And and) {
      for (Formula operand : and.operands()) {
        addConjuncts(operand, conjuncts);
      }
    } else if (!(formula instanceof Formula.Constant constant && constant.value())) {
      conjuncts.add(formula);
    }
  }

  /** The operands of a conjunction or disjunction; an implication counts as a disjunction. */
  public static List<Formula> operands(Formula junction) {
    if (junction instanceof Formula.Implies implies) {
      return List.of(new Formula.Not(implies.condition()), implies.consequence());
    }
    return junction instanceof Formula.And and
        ? and.operands()
        : ((Formula.Or) junction).operands();
  }

  /** Returns a formula without the constants in its nested conjunctions and disjunctions. */
  public static Formula simplified(Formula formula) {
    boolean all = formula instanceof Formula.And;
    if (!all && !(formula instanceof Formula.Or)) {
      return formula;
    }
    List<Formula> kept =
        operands(formula).stream()
            .map(Junction::simplified)
            .filter(operand -> !operand.equals(new Formula.Constant(all)))
            .toList();
    if (kept.isEmpty() || kept.contains(new Formula.Constant(!all))) {
      return new Formula.Constant(kept.isEmpty() == all);
    }
    return kept.size() == 1 ? kept.get(0) : all ? new Formula.And(kept) : new Formula.Or(kept);
  }
}

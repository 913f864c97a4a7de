package dev.variscope.engine.best;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Evaluation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Term;
import dev.variscope.engine.network.Cube;
import dev.variscope.engine.network.Goal;
import dev.variscope.engine.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Finds the valid products that give up the fewest of some choices. */
public final class Repairs {
  /** The choices that are given up, and a product that has the others. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Repair(List<Formula> givenUp, int[] product) {}

  private Repairs() {}

  /**
   * The best repairs, the best first. None gives up all that an earlier one does. There is none if
   * no product satisfies {@code kept}.
   *
   * @param plans gives the plan for a filter and a sum
   * @param tieBreak the least of it wins among repairs of one size; null for any
   */
  public static List<Repair> of(
      Model model,
      BiFunction<Formula, Linear, Plan> plans,
      List<Formula> choices,
      Formula kept,
      @Nullable Attribute tieBreak,
      long count,
      Cancellation cancellation) {
    Linear cost = cost(model, choices, tieBreak);
    List<Formula> filter = new ArrayList<>(List.of(kept));
    List<Repair> repairs = new ArrayList<>();
    while (repairs.size() < count) {
      try (Plan plan = plans.apply(new Formula.And(filter), cost)) {
        Goal.Found found =
            plan.answerBySums(sums -> sums.least(0, Cube.ANY, Goal.LEAST), cancellation);
        if (found == null) {
          break;
        }
        Evaluation product = new Evaluation(model, variable -> found.product()[variable]);
        List<Formula> givenUp = choices.stream().filter(choice -> !product.holds(choice)).toList();
        repairs.add(new Repair(givenUp, found.product()));
        filter.add(new Formula.Or(givenUp));
      }
    }
    return repairs;
  }

  /** One change outweighs any difference in the attribute. */
  private static Linear cost(Model model, List<Formula> choices, @Nullable Attribute tieBreak) {
    long weight = tieBreak == null ? 1 : 2 * Linear.of(tieBreak, model).magnitude() + 1;
    List<Term> terms = new ArrayList<>(tieBreak == null ? List.of() : List.of(tieBreak.term()));
    choices.forEach(
        choice -> terms.add(new Term.If(choice, new Term.Constant(0), new Term.Constant(weight))));
    Linear cost = Linear.of(new Term.Sum(terms), model);
    if (cost == null) {
      throw new BudgetException("the amounts are too large to break ties among so many choices");
    }
    return cost;
  }
}

package dev.variscope.engine.question.best;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Evaluation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Term;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.Question;
import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Goal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Finds the valid products that give up the fewest of the context's choices and conjuncts, the best
 * first. None gives up all that an earlier one does, and there is none if no product satisfies
 * {@code keep}.
 *
 * @param fixed the variables whose choices are kept too
 * @param tieBreak the least of it wins among repairs of one size; null for any
 */
public record FindRepairs(
    Context context, Formula keep, List<Integer> fixed, @Nullable Attribute tieBreak, long count)
    implements Question<List<FindRepairs.Repair>> {
  /** Each bound that is tried both ways doubles the searches. */
  private static final int MOST_TRIED_BOUNDS = 4;

  /** The choices that are given up, and a product that has the others. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Repair(List<Formula> givenUp, int[] product) {}

  @Override
  public List<Repair> answer(Inquiry inquiry) {
    List<Formula> choices = context.conjuncts().stream().distinct().toList();
    List<Formula> filter = new ArrayList<>(List.of(keep, context.during()));
    List<Repair> repairs = new ArrayList<>();
    while (repairs.size() < count) {
      Repair repair = fewest(inquiry, choices, new Formula.And(filter), fixed, tieBreak);
      if (repair == null) {
        break;
      }
      repairs.add(repair);
      filter.add(new Formula.Or(repair.givenUp));
    }
    return repairs;
  }

  /**
   * Returns the product within a filter that gives up the fewest choices, or null if the filter has
   * no product.
   */
  @API(status = INTERNAL)
  public static @Nullable Repair fewest(
      Inquiry inquiry,
      List<Formula> all,
      Formula keep,
      List<Integer> fixed,
      @Nullable Attribute tieBreak) {
    List<Formula> held = onlyOf(fixed, all);
    List<Formula> choices = all.stream().filter(choice -> !held.contains(choice)).toList();
    Formula filter = new Formula.And(List.of(keep, new Formula.And(held)));
    // A bound on a long sum is far cheaper in the filter than in the cost, so it is tried kept and
    // dropped.
    List<Formula> bounds =
        choices.stream().filter(inquiry.planner::isLongBound).limit(MOST_TRIED_BOUNDS).toList();
    // One change outweighs any difference in the attribute.
    Linear ties = tieBreak == null ? null : Linear.spelt(tieBreak.term(), inquiry.model);
    long weight = ties == null ? 1 : 2 * ties.magnitude() + 1;
    List<Term> terms = new ArrayList<>(tieBreak == null ? List.of() : List.of(tieBreak.term()));
    choices.stream()
        .filter(choice -> !bounds.contains(choice))
        .forEach(
            choice ->
                terms.add(new Term.If(choice, new Term.Constant(0), new Term.Constant(weight))));
    Term cost = new Term.Sum(terms);
    if ((double) weight * choices.size() > (double) Attribute.MOST_UNITS / 2) {
      throw new BudgetException("the amounts are too large to break ties among so many choices");
    }
    int[] best = null;
    long least = Costs.INFINITE;
    for (int kept = 0; kept < 1 << bounds.size(); kept++) {
      List<Formula> conjuncts = new ArrayList<>(List.of(filter));
      BitSet.valueOf(new long[] {kept}).stream().forEach(at -> conjuncts.add(bounds.get(at)));
      long dropped = weight * (bounds.size() - Integer.bitCount(kept));
      Goal goal = best == null ? Goal.LEAST : Goal.LEAST.below(least - dropped);
      Goal.Found found =
          inquiry
              .planner
              .planSums(inquiry.request(new Formula.And(conjuncts)), List.of(cost))
              .least(0, Cube.ANY, goal);
      if (found != null) {
        best = found.product();
        least = found.sum() + dropped;
      }
    }
    int[] product = best;
    if (product == null) {
      return null;
    }
    Evaluation evaluation = new Evaluation(inquiry.model, variable -> product[variable]);
    return new Repair(
        choices.stream().filter(choice -> !evaluation.holds(choice)).toList(), product);
  }

  /** Returns the choices that are about some variables alone. */
  public static List<Formula> onlyOf(List<Integer> variables, List<Formula> choices) {
    return choices.stream()
        .filter(choice -> !variables.isEmpty() && variables.containsAll(Mentions.of(choice)))
        .toList();
  }
}

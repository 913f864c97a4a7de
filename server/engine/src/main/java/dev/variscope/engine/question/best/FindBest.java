package dev.variscope.engine.question.best;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.Question;
import dev.variscope.engine.solve.network.Goal;
import dev.variscope.engine.solve.plan.Plan;
import java.math.BigDecimal;
import java.util.List;

/**
 * Finds the products with the least or the greatest attribute.
 *
 * @param scope products that agree on it count as one; empty for all variables
 * @param timeUp ends the search with what it has
 */
public record FindBest(
    Context context,
    List<Integer> scope,
    Attribute attribute,
    boolean maximize,
    long count,
    Cancellation timeUp)
    implements Question<FindBest.Best> {
  /**
   * The best products, the best first.
   *
   * @param proved false if the time ran out
   * @param bound no product that is not listed is better than this
   */
  public record Best(List<int[]> products, boolean proved, BigDecimal bound) {}

  @Override
  public Best answer(Inquiry inquiry) {

    Plan plan = inquiry.planSums(maximize ? attribute.negated() : attribute);
    Ranking ranking = new Ranking(plan.until(timeUp), inquiry, context.orAllVariables(scope));
    ranking.bound = plan.floor(0);
    boolean proved = ranking.rankWithinTime(count);
    return new Best(
        ranking.ranked.stream().map(Goal.Found::product).toList(),
        proved,
        attribute.number(maximize ? -ranking.bound : ranking.bound));
  }
}

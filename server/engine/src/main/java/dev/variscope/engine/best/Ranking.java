package dev.variscope.engine.best;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.network.Cube;
import dev.variscope.engine.network.Goal;
import dev.variscope.engine.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The best products, or the best distinct combinations of a scope, in their order. Each part of the
 * products is known by its best and its second best, and the next one splits its part in two
 * (Hamacher and Queyranne).
 */
public final class Ranking {
  /**
   * The products in a cube, of which the first is ranked and the second is the best of the others.
   */
  private record Part(Cube cube, Goal.Found first, Goal.Found second) {}

  private final List<Goal.Found> ranked = new ArrayList<>();
  private final PriorityQueue<Part> parts =
      new PriorityQueue<>(Comparator.comparingLong(part -> part.second.sum()));
  private final Plan plan;
  private final Model model;
  private final List<Integer> scope;
  private final Cancellation cancellation;
  private Goal.@Nullable Found incumbent;
  private long bound;
  private boolean proved;

  private Ranking(Plan plan, Model model, List<Integer> scope, Cancellation cancellation) {
    this.plan = plan;
    this.model = model;
    this.scope = scope;
    this.cancellation = cancellation;
  }

  /**
   * Ranks by the plan's first sum.
   *
   * @param scope products that agree on it count as one
   * @param timeUp ends the search with what it has
   */
  public static Ranking of(
      Plan plan,
      Model model,
      List<Integer> scope,
      long count,
      Cancellation timeUp,
      Cancellation cancellation) {
    Ranking ranking = new Ranking(plan, model, scope, cancellation.or(timeUp));
    ranking.bound = plan.answerBySums(sums -> sums.floor(0), cancellation);
    try {
      ranking.rank(count);
      ranking.proved = true;
    } catch (CancelledException e) {
      cancellation.check();
      if (ranking.ranked.isEmpty() && ranking.incumbent != null) {
        ranking.ranked.add(ranking.incumbent);
      }
    }
    return ranking;
  }

  private void rank(long count) {
    Goal goal =
        new Goal(
            Goal.LEAST.limit(),
            false,
            null,
            new Goal.Listener() {
              @Override
              public void found(Goal.Found product) {
                incumbent =
                    incumbent == null || product.sum() < incumbent.sum() ? product : incumbent;
              }

              @Override
              public void bound(long sum) {
                bound = Math.max(bound, sum);
              }
            });
    Goal.Found best = plan.answerBySums(sums -> sums.least(0, Cube.ANY, goal), cancellation);
    if (best == null) {
      return;
    }
    take(best);
    if (count > 1) {
      addPart(Cube.ANY, best);
    }
    while (ranked.size() < count && !parts.isEmpty()) {
      Part part = parts.remove();
      take(part.second);
      int variable =
          scope.stream()
              .filter(
                  candidate -> part.first.product()[candidate] != part.second.product()[candidate])
              .findFirst()
              .orElseThrow();
      ValueSet value = ValueSet.of(part.second.product()[variable]);
      if (ranked.size() < count) {
        addPart(part.cube.and(new Formula.In(variable, value)), part.second);
        addPart(
            part.cube.and(
                new Formula.In(variable, value.complement(model.variable(variable).size()))),
            part.first);
      }
    }
  }

  private void take(Goal.Found product) {
    Account.hold(cancellation, 1000 + 12L * product.product().length);
    ranked.add(product);
    bound = product.sum();
  }

  private void addPart(Cube cube, Goal.Found first) {
    Goal goal =
        new Goal(Goal.LEAST.limit(), false, Cube.of(scope, first.product()), Goal.LEAST.listener());
    Goal.Found second = plan.answerBySums(sums -> sums.least(0, cube, goal), cancellation);
    if (second != null) {
      parts.add(new Part(cube, first, second));
    }
  }

  /** The best first. */
  public List<Goal.Found> products() {
    return ranked;
  }

  /** False if the time ran out. */
  public boolean isProved() {
    return proved;
  }

  /** No product that is not listed has a smaller sum. */
  public long bound() {
    return bound;
  }
}

package dev.variscope.engine.explain;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Explains a request under bounds on long sums. SAT would need too long to refute those, so it only
 * asks whether some rules and choices allow a product.
 */
public final class BoundExplainer {
  /**
   * A least sum can rest on thousands of rules. After this time, those that are left stay in the
   * conflict.
   */
  private static final Duration TIME_FOR_RULES = Duration.ofSeconds(3);

  /** Says whether some rules and a filter allow a product. */
  public interface Oracle {
    boolean allows(List<Rule> rules, Formula filter, Cancellation cancellation);
  }

  private final Model model;
  private final List<Rule> bounds;
  private final Oracle oracle;
  private final Cancellation cancellation;

  public BoundExplainer(Model model, List<Rule> bounds, Oracle oracle, Cancellation cancellation) {
    this.model = model;
    this.bounds = bounds;
    this.oracle = oracle;
    this.cancellation = cancellation;
  }

  private boolean allows(List<Formula> choices) {
    return oracle.allows(model.rules(), new Formula.And(choices), cancellation);
  }

  public Optional<Explanation> explain(Formula request) {
    List<Formula> all = Junction.conjuncts(request);
    if (allows(all)) {
      return Optional.empty();
    }
    List<Formula> choices = conflict(all);
    List<Rule> rules = new ArrayList<>(bounds);
    model.rules().stream().filter(rule -> !bounds.contains(rule)).forEach(rules::add);
    boolean minimal = true;
    Cancellation limited = cancellation.or(Cancellation.after(TIME_FOR_RULES));
    try {
      shrink(rules, fewer -> oracle.allows(fewer, new Formula.And(choices), limited));
    } catch (CancelledException timeUp) {
      cancellation.check();
      minimal = false;
    }
    List<Formula> giveUp = null;
    for (int most = 1; giveUp == null && !choices.isEmpty(); most++) {
      giveUp = giveUp(all, most);
    }
    return Optional.of(
        new Explanation(choices, rules, giveUp == null ? List.of() : giveUp, minimal));
  }

  private List<Formula> conflict(List<Formula> choices) {
    List<Formula> kept = new ArrayList<>(choices);
    shrink(kept, this::allows);
    return kept;
  }

  /**
   * Drops ever shorter runs of a conflict, down to single members. It is a conflict at every
   * moment.
   */
  private static <T> void shrink(List<T> conflict, Predicate<List<T>> allows) {
    for (int run = Integer.highestOneBit(conflict.size()); run > 0; run /= 2) {
      for (int from = 0; from < conflict.size(); ) {
        int to = Math.min(conflict.size(), from + run);
        List<T> others = new ArrayList<>(conflict);
        others.subList(from, to).clear();
        if (allows.test(others)) {
          from = to;
        } else {
          conflict.subList(from, to).clear();
        }
      }
    }
  }

  /**
   * At most so many choices without which the others are valid, or null. One of every conflict must
   * go.
   */
  private @Nullable List<Formula> giveUp(List<Formula> choices, int most) {
    if (allows(choices)) {
      return List.of();
    }
    for (Formula dropped : most == 0 ? List.<Formula>of() : conflict(choices)) {
      List<Formula> others = new ArrayList<>(choices);
      others.remove(dropped);
      List<Formula> rest = giveUp(others, most - 1);
      if (rest != null) {
        return Stream.concat(Stream.of(dropped), rest.stream()).toList();
      }
    }
    return null;
  }
}

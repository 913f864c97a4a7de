package dev.variscope.engine.explain;

import static org.apiguardian.api.API.Status.STABLE;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Rule;
import java.util.List;
import org.apiguardian.api.API;

/**
 * Why a request is invalid. The choices and rules together allow no product, and would allow one
 * without any single one of them.
 *
 * @param choices from the conjuncts of the request; none when the model itself has no product
 * @param giveUp a smallest set of the request's choices without which it is valid; none when the
 *     model itself has no product
 * @param minimal false if the conflict is over a bound on a long sum, and there was no time to find
 *     which rules it needs
 */
@API(status = STABLE)
public record Explanation(
    List<Formula> choices, List<Rule> rules, List<Formula> giveUp, boolean minimal) {
  public Explanation(List<Formula> choices, List<Rule> rules, List<Formula> giveUp) {
    this(choices, rules, giveUp, true);
  }
}

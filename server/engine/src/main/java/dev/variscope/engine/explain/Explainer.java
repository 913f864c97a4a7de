package dev.variscope.engine.explain;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.encode.Encoder;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.network.Encoding;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Explains an invalid request. It needs no compiled model. */
public final class Explainer {
  private Explainer() {}

  /**
   * Explains a request, or returns nothing if it is valid.
   *
   * @param encoding the model's own, not reduced by symmetry
   */
  public static Optional<Explanation> explain(
      Model model, Encoding encoding, Formula request, Cancellation cancellation) {
    List<Rule> choices =
        Junction.conjuncts(request).stream()
            .map(choice -> new Rule("filter", choice, Place.of("filter")))
            .toList();
    Switches onModel = new Switches(model, encoding, choices, cancellation);
    List<Integer> conflict = onModel.conflictAmong(numbers(choices));
    if (conflict == null) {
      return Optional.empty();
    }
    // Against the whole model first: then no rule is blamed for a choice that plays no part.
    List<Rule> blamed = pick(choices, onModel.minimized(conflict));
    List<Integer> giveUp = Objects.requireNonNullElse(onModel.fewestToDrop(), List.of());
    return Optional.of(
        new Explanation(
            formulas(blamed),
            rulesAgainst(blamed, model, cancellation),
            formulas(pick(choices, giveUp))));
  }

  private static List<Rule> rulesAgainst(
      List<Rule> choices, Model model, Cancellation cancellation) {
    // A choice column that the request does not name would only restate its group's rule.
    BitSet named = new BitSet();
    choices.forEach(choice -> Mentions.visit(choice.formula(), named::set));
    List<Rule> rules =
        model.rules().stream()
            .filter(rule -> model.derivedBy(rule) < 0 || named.get(model.derivedBy(rule)))
            .toList();
    Encoding chosen = Encoder.encode(new Model(model.variables(), choices), cancellation);
    List<Integer> conflict =
        new Switches(model, chosen, rules, cancellation).conflictAmong(numbers(rules));
    // The many calls that follow are far quicker on a solver that holds the suspects alone.
    List<Rule> suspects = pick(rules, Objects.requireNonNull(conflict));
    return pick(
        suspects, new Switches(model, chosen, suspects, cancellation).minimized(numbers(suspects)));
  }

  private static List<Integer> numbers(List<Rule> rules) {
    return IntStream.range(0, rules.size()).boxed().toList();
  }

  private static List<Rule> pick(List<Rule> rules, List<Integer> numbers) {
    return numbers.stream().map(rules::get).toList();
  }

  private static List<Formula> formulas(List<Rule> rules) {
    return rules.stream().map(Rule::formula).toList();
  }
}

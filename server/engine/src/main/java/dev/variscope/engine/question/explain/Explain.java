package dev.variscope.engine.question.explain;

import dev.variscope.engine.explain.Explanation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.Question;
import dev.variscope.engine.question.best.FindRepairs;
import java.util.List;
import java.util.Optional;

/**
 * Finds choices and rules that conflict. The choices are the conjuncts of the context's condition,
 * and the answer is empty if some product has them all.
 */
public record Explain(Context context) implements Question<Optional<Explanation>> {
  @Override
  public Optional<Explanation> answer(Inquiry inquiry) {
    List<Formula> choices = Junction.conjuncts(context.condition());
    if (inquiry.exists(context.condition())) {
      return Optional.empty();
    }
    Explanation why = new Explainer(inquiry).conflict(choices);
    // Of equally small repairs, the one that gives up the later choices of the conflict wins.
    Attribute earliness =
        new Attribute(
            "earliness",
            0,
            why.choices().stream()
                .map(
                    choice ->
                        new Attribute.Amount(
                            new Formula.Not(choice),
                            choices.size() - (long) choices.indexOf(choice),
                            Place.of(Context.FILTER)))
                .filter(amount -> !inquiry.planner.isLongBound(amount.condition()))
                .toList());
    FindRepairs.Repair repair =
        why.choices().isEmpty()
            ? null
            : FindRepairs.fewest(inquiry, choices, Formula.TRUE, List.of(), earliness);
    return Optional.of(
        new Explanation(
            why.choices(),
            why.rules(),
            repair == null ? List.of() : repair.givenUp(),
            why.minimal()));
  }
}

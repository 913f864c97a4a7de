package dev.variscope.engine.question.explain;

import dev.variscope.engine.explain.Explanation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.Question;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Goal;
import dev.variscope.engine.solve.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** Puts a conflict of the context into the order in which a person would follow it. */
public record Deduce(Context context, Explanation why) implements Question<Deduce.Reasoning> {
  /**
   * The way from the choices to the contradiction.
   *
   * @param steps none if the conflict is not minimal
   * @param rules the conflict's rules or, if it is not minimal, those of them that bound a sum
   */
  public record Reasoning(List<Step> steps, List<Rule> rules, List<String> notes) {}

  /**
   * What one rule adds.
   *
   * @param rule its position among the conflict's rules
   * @param formula the rule, or of a long table the rows and columns that bear on the conflict
   * @param consequences the values that it leaves, for the variables that it narrows
   */
  public record Step(int rule, Formula formula, List<Formula.In> consequences, Outcome outcome) {}

  /** How a step ends. */
  public enum Outcome {
    NARROWS,
    CONTRADICTS,
    /** The rule says nothing by itself; only a distinction of cases over all such rules does. */
    NEEDS_CASES
  }

  @Override
  public Reasoning answer(Inquiry inquiry) {
    List<String> notes = new ArrayList<>();
    for (Formula choice : why.choices()) {
      inquiry.model.namedNumbers().stream()
          .filter(
              attribute ->
                  Mentions.has(choice, attribute.term())
                      && Linear.of(attribute.term(), inquiry.model) != null)
          .forEach(attribute -> notes.add(range(inquiry, attribute, choice)));
    }
    if (why.minimal()) {
      return new Reasoning(Chain.of(inquiry.model, why, inquiry.cancellation), why.rules(), notes);
    }
    notes.add(
        "the conflict rests on up to "
            + why.rules().size()
            + " rules together; those that bound a sum are shown");
    return new Reasoning(
        List.of(),
        why.rules().stream().filter(inquiry.planner.boundRules::contains).toList(),
        notes);
  }

  /** Says what the other choices leave of an attribute that one choice bounds. */
  private String range(Inquiry inquiry, Attribute attribute, Formula bound) {
    Formula others =
        new Formula.And(why.choices().stream().filter(other -> !other.equals(bound)).toList());
    Plan plan =
        inquiry.planner.planSums(
            inquiry.request(others), List.of(attribute.term(), attribute.negated().term()));
    IntFunction<Long> least =
        sum -> Objects.requireNonNull(plan.least(sum, Cube.ANY, Goal.LEAST)).sum();
    return "%s runs from %s to %s%s"
        .formatted(
            attribute.name(),
            attribute.number(least.apply(0)).toPlainString(),
            attribute.number(-least.apply(1)).toPlainString(),
            why.choices().size() > 1 ? " with the other choices" : "");
  }
}

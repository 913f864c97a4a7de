package dev.variscope.engine.question.orders;

import dev.variscope.engine.explain.Explanation;
import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.Names;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Statistics;
import dev.variscope.engine.query.Verdict;
import dev.variscope.engine.question.Check;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.best.FindRepairs;
import dev.variscope.engine.question.explain.Explainer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks orders one by one, under the cancellation of its question. For one thread at a time. */
public final class OrderChecker {
  /** What an order turns out to be. */
  public record Checked(
      Verdict verdict,
      @Nullable InputException fault,
      String reason,
      FindRepairs.@Nullable Repair repair) {}

  private final CheckOrders asked;
  private final Inquiry inquiry;
  private final Formula condition;
  private @Nullable Explainer explainer;

  OrderChecker(CheckOrders asked, Inquiry inquiry) {
    this.asked = asked;
    this.inquiry = inquiry;
    condition = asked.context().condition();
  }

  /** Checks an order, which has the label of a value or an empty text in each cell. */
  public Checked check(List<String> cells) {
    List<Formula> choices;
    try {
      choices =
          choices(inquiry.model, asked.variables(), cells, cell -> new Place("order", 1, cell + 1));
    } catch (InputException fault) {
      return new Checked(
          new Verdict(false, List.of(), new Statistics(Algorithm.AUTO, 0, 0)), fault, "", null);
    }
    List<Formula> request = new ArrayList<>(choices);
    request.addAll(Junction.conjuncts(condition));
    Verdict verdict = Check.verdict(inquiry, new Formula.And(request), asked.witness());
    return new Checked(
        verdict,
        null,
        verdict.valid() || !asked.explain() ? "" : reason(request),
        verdict.valid() || !asked.repair()
            ? null
            : FindRepairs.fewest(inquiry, choices, condition, null));
  }

  /** Returns the choices that the cells of an order make. */
  public static List<Formula> choices(
      Model model, List<Integer> variables, List<String> cells, IntFunction<Place> places) {
    List<Formula> choices = new ArrayList<>(cells.size());
    for (int cell = 0; cell < cells.size(); cell++) {
      if (!cells.get(cell).isEmpty()) {
        Variable variable = model.variable(variables.get(cell));
        int exact = variable.domain().indexOf(cells.get(cell));
        choices.add(
            Formula.is(
                variables.get(cell),
                exact >= 0 ? exact : Names.value(variable, cells.get(cell), places.apply(cell))));
      }
    }
    return choices;
  }

  private String reason(List<Formula> request) {
    explainer = explainer == null ? new Explainer(inquiry) : explainer;
    List<Formula> backwards = new ArrayList<>(request);
    Collections.reverse(backwards);
    Explanation why = explainer.conflict(backwards);
    List<Formula> choices = new ArrayList<>(request);
    choices.retainAll(why.choices());
    String day =
        choices.remove(asked.context().during()) ? " " + asked.context().days().asked() : "";
    String names =
        why.minimal()
            ? why.rules().stream()
                .map(rule -> Spelling.quote(rule.name()))
                .distinct()
                .collect(Collectors.joining(", "))
            : "up to " + why.rules().size() + " rules together";
    return (choices.isEmpty()
            ? "every product"
            : FormulaWriter.write(inquiry.model, new Formula.And(choices)))
        + day
        + (names.isEmpty() ? " is a contradiction" : " is ruled out by " + names);
  }
}

package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.explain.Chain;
import dev.variscope.engine.explain.Explanation;
import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.export.RuleWriter;
import dev.variscope.engine.format.Expressions;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.network.Cube;
import dev.variscope.engine.network.Goal;
import dev.variscope.engine.plan.Plan;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Query;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.ExplainResponse;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.Rule;
import dev.variscope.v1.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Says why no product satisfies a filter. */
public final class ExplainRpc {
  private static final int MOST_TABLE_ROWS = 50;
  private static final int MOST_CONSEQUENCES = 8;
  private static final int ROWS_OF_A_CAUSE = 3;

  private ExplainRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        QueryServiceGrpc.getExplainMethod(),
        (request, cancellation) ->
            explain(
                Question.resolveCheck(catalog, request.getQuery()),
                request.getQuery().getFilter(),
                cancellation));
  }

  /** {@code filter} is the question's filter as the user wrote it. */
  public static ExplainResponse explain(
      Question question, String filter, Cancellation cancellation) {
    Model model = question.model();
    var response = ExplainResponse.newBuilder().setModel(question.version());
    Explanation why =
        question.engine().explain(question.query().filter(), cancellation).orElse(null);
    if (why == null) {
      return response.setValid(true).build();
    }
    Map<Formula, String> spellings =
        filter.isEmpty() ? Map.of() : Expressions.spellings(filter, model);
    Function<Formula, String> text =
        choice -> spellings.containsKey(choice) ? spellings.get(choice) : question.text(choice);
    response
        .addAllChoices(why.choices().stream().map(text).toList())
        .addAllChoicesToGiveUp(why.giveUp().stream().map(text).toList());
    why.choices()
        .forEach(choice -> addRanges(question, why.choices(), choice, response, cancellation));
    if (!why.minimal()) {
      response.addNotes(
          "the conflict rests on up to "
              + why.rules().size()
              + " rules together; those that bound a sum are shown");
      why.rules().stream()
          .filter(question.engine().boundRules()::contains)
          .forEach(rule -> response.addRules(rule(model, rule, rule.formula())));
      return response.build();
    }
    Map<Integer, Rule> firstUses = new HashMap<>();
    for (Chain.Step step : Chain.of(model, why, cancellation)) {
      Rule rule = rule(model, why.rules().get(step.rule()), step.formula());
      firstUses.putIfAbsent(step.rule(), rule);
      List<String> consequences =
          step.consequences().stream().map(values -> FormulaWriter.write(model, values)).toList();
      response.addSteps(
          Step.newBuilder()
              .setRule(rule)
              .addAllConsequences(consequences)
              .setContradiction(step.outcome() == Chain.Outcome.CONTRADICTS)
              .setConclusion(conclusion(step.outcome(), consequences)));
    }
    for (int at = 0; at < why.rules().size(); at++) {
      var rule = why.rules().get(at);
      response.addRules(
          firstUses.containsKey(at) ? firstUses.get(at) : rule(model, rule, rule.formula()));
    }
    return response.build();
  }

  private static String conclusion(Chain.Outcome outcome, List<String> consequences) {
    return switch (outcome) {
      case CONTRADICTS -> "which cannot hold now";
      case NEEDS_CASES -> "which, with the other rules, rules out every case that is left";
      case NARROWS ->
          "so "
              + String.join(
                  " and ",
                  consequences.subList(0, Math.min(MOST_CONSEQUENCES, consequences.size())))
              + (consequences.size() > MOST_CONSEQUENCES ? " and more" : "");
    };
  }

  /** A rule that is named as a cause, with the start of its table. */
  static Rule rule(Model model, dev.variscope.engine.model.Rule rule) {
    return Rule.newBuilder()
        .setName(rule.name())
        .setText(RuleWriter.text(model, rule, ROWS_OF_A_CAUSE))
        .setPlace(rule.place().toString())
        .build();
  }

  private static Rule rule(Model model, dev.variscope.engine.model.Rule rule, Formula shown) {
    String text =
        RuleWriter.text(
            model,
            new dev.variscope.engine.model.Rule(rule.name(), shown, rule.place()),
            MOST_TABLE_ROWS);
    if (rule.formula() instanceof Table whole && !shown.equals(whole)) {
      text += "\n  ... (the part of " + whole.rows() + " rows that bears on the conflict)";
    }
    return Rule.newBuilder()
        .setName(rule.name())
        .setText(text)
        .setPlace(rule.place().toString())
        .build();
  }

  /** Tells what the other choices leave of each attribute that a choice bounds. */
  private static void addRanges(
      Question question,
      List<Formula> choices,
      Formula choice,
      ExplainResponse.Builder response,
      Cancellation cancellation) {
    for (Attribute attribute : question.model().attributes()) {
      if (Mentions.has(choice, attribute.term())) {
        Query others =
            new Query(
                List.of(),
                new Formula.And(choices.stream().filter(other -> !other.equals(choice)).toList()),
                Algorithm.AUTO);
        try (Plan plan =
            question
                .engine()
                .plan(
                    others,
                    List.of(
                        Linear.of(attribute, question.model()),
                        Linear.of(attribute.negated(), question.model())),
                    cancellation)) {
          IntFunction<Long> least =
              sum ->
                  plan.answerBySums(
                      sums -> Objects.requireNonNull(sums.least(sum, Cube.ANY, Goal.LEAST)).sum(),
                      cancellation);
          response.addNotes(
              "%s runs from %s to %s%s"
                  .formatted(
                      attribute.name(),
                      attribute.number(least.apply(0)).toPlainString(),
                      attribute.number(-least.apply(1)).toPlainString(),
                      choices.size() > 1 ? " with the other choices" : ""));
        }
      }
    }
  }
}

package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.probe.RuleSolver;
import dev.variscope.engine.query.Query;
import dev.variscope.service.catalog.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says in one line why each of many requests is invalid. */
final class Reasons {
  private final Question question;
  private final RuleSolver rules;
  private final Cancellation cancellation;

  Reasons(Question question, Cancellation cancellation) {
    this.question = question;
    this.cancellation = cancellation;
    rules = RuleSolver.ofAll(question.model(), List.of(question.query().filter()), cancellation);
  }

  /** Choices and rules that conflict, of which none can be left out. */
  String of(Formula request) {
    List<Formula> needed = new ArrayList<>(Junction.conjuncts(request));
    for (int at = needed.size() - 1; at >= 0; at--) {
      Formula choice = needed.remove(at);
      if (question
          .engine()
          .check(
              new Query(List.of(), new Formula.And(needed), question.query().algorithm()),
              false,
              cancellation)
          .valid()) {
        needed.add(at, choice);
      }
    }
    Formula conflict = new Formula.And(List.copyOf(needed));
    String day =
        needed.remove(question.setting().during())
            ? question.text(question.setting().during())
            : "";
    String names =
        rules.rulesAgainst(conflict).stream()
            .map(rule -> Spelling.quote(rule.name()))
            .distinct()
            .collect(Collectors.joining(", "));
    return (needed.isEmpty() ? "every product" : question.text(new Formula.And(needed)))
        + (day.isEmpty() ? "" : " " + day)
        + (names.isEmpty() ? " is a contradiction" : " is ruled out by " + names);
  }
}

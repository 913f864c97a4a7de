package dev.variscope.engine.question.lint;

import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Feature;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Combinations;
import dev.variscope.engine.question.Gather;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.solve.probe.Probe;
import dev.variscope.engine.solve.probe.SelectorSolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the flaws of a model among the products that satisfy a filter. */
final class Linter {
  /** The dead rows of a table beyond these get no cause. */
  private static final int MOST_EXPLAINED_ROWS = 20;

  /** The rows of a longer table are held against one projection. */
  private static final int MOST_ASKED_ROWS = 500;

  private final Inquiry inquiry;
  private final Model model;
  private final Formula filter;
  private final Days days;
  private final boolean explains;

  private final Probe probe;
  private final SelectorSolver rules;
  private final List<Flaw> flaws = new ArrayList<>();
  private final Map<Integer, Feature> features = new HashMap<>();

  Linter(Inquiry inquiry, boolean explains) {
    this.inquiry = inquiry;
    this.explains = explains;
    model = inquiry.model;
    filter = inquiry.context.condition();
    days = inquiry.context.days();
    model.tree().forEach(feature -> features.put(feature.variable(), feature));
    List<Formula> asked =
        Stream.concat(Stream.of(filter), model.tree().stream().map(Feature::selected)).toList();
    probe = inquiry.probe(asked);
    rules =
        SelectorSolver.ofAll(
            model,
            Stream.concat(asked.stream(), model.rules().stream().map(Rule::formula)).toList(),
            inquiry.cancellation);
  }

  /** Returns the flaws. Without any product there is only that one. */
  List<Flaw> flaws() {
    if (checkProducts()) {
      checkValues();
      model.tree().forEach(this::checkOptional);
      List<Integer> written = writtenRules();
      written.forEach(rule -> checkRows(model.rules().get(rule)));
      List<Integer> relevant =
          written.stream()
              .filter(rule -> !isFilteredOut(new Formula.Not(model.rules().get(rule).formula())))
              .toList();
      flaws.addAll(Redundancy.among(relevant, model, rules, filter, explains));
    }
    return flaws;
  }

  /** The rules in force on the days, but for those that stand for a tree or define a column. */
  private List<Integer> writtenRules() {
    return IntStream.range(model.treeRules(), model.rules().size())
        .filter(
            rule ->
                model.derivedBy(model.rules().get(rule)) < 0
                    && model.timeline().daysOf(model.rules().get(rule).formula()).intersects(days))
        .boxed()
        .toList();
  }

  private List<Rule> cause(Formula... conjuncts) {
    return explains
        ? rules.rulesAgainst(new Formula.And(List.of(filter, new Formula.And(List.of(conjuncts)))))
        : List.of();
  }

  /** What the filter or the days alone rule out is no flaw of the model. */
  private boolean isFilteredOut(Formula... conjuncts) {
    Formula all = new Formula.And(List.of(conjuncts));
    return !filter.equals(Formula.TRUE)
        && !rules.isSatisfiable(filter, all)
        && rules.isSatisfiable(all);
  }

  private boolean checkProducts() {
    Timeline timeline = model.timeline();
    if (!probe.exists(filter)) {
      addNoProduct("the model", Formula.TRUE);
      return false;
    }
    ValueSet empty =
        ValueSet.matching(
            timeline.periods().size(),
            at ->
                timeline.periods().get(at).intersects(days)
                    && !probe.exists(filter, timeline.during(timeline.periods().get(at))));
    timeline
        .runs(empty)
        .forEach(run -> addNoProduct(run.and(days).toString(), timeline.during(run)));
    return true;
  }

  private void addNoProduct(String subject, Formula when) {
    List<Rule> cause = cause(when);
    flaws.add(
        new Flaw(
            Flaw.Kind.NO_PRODUCT,
            subject,
            cause.isEmpty() ? null : cause.get(cause.size() - 1).place(),
            cause,
            "the rules conflict"));
  }

  private void checkValues() {
    for (int index = 0; index < model.productSize(); index++) {
      Variable variable = model.variable(index);
      for (int value = variable.domain().kind() == Domain.Kind.BOOLEAN ? 1 : 0;
          value < variable.size();
          value++) {
        if (!probe.exists(Formula.is(index, value), filter)
            && !isFilteredOut(Formula.is(index, value))) {
          List<Rule> cause = cause(Formula.is(index, value));
          Feature feature = features.get(index);
          flaws.add(
              new Flaw(
                  Flaw.Kind.DEAD_VALUE,
                  variable.choice(value),
                  feature != null ? feature.place() : cause.isEmpty() ? null : cause.get(0).place(),
                  cause,
                  "no product has it"));
        }
      }
    }
  }

  private void checkOptional(Feature feature) {
    Feature parent = features.get(feature.parent());
    Formula without = new Formula.Not(feature.selected());
    if (parent != null
        && !feature.mandatory()
        && !probe.exists(parent.selected(), without, filter)
        && probe.exists(parent.selected(), filter)
        && !isFilteredOut(parent.selected(), without)) {
      flaws.add(
          new Flaw(
              Flaw.Kind.FALSE_OPTIONAL,
              model.variable(feature.variable()).name(),
              feature.place(),
              cause(parent.selected(), without),
              "every product with "
                  + Spelling.quote(model.variable(parent.variable()).name())
                  + " has it"));
    }
  }

  private void checkRows(Rule rule) {
    if (!(model.timeline().undated(rule.formula()) instanceof Table table) || !table.allowed()) {
      return;
    }
    Formula inForce = model.timeline().during(model.timeline().daysOf(rule.formula()));
    Combinations valid =
        table.rows() <= MOST_ASKED_ROWS
            ? null
            : inquiry.ask(
                new Gather(
                    inquiry
                        .context
                        .using(Algorithm.AUTO, true)
                        .where(new Formula.And(List.of(filter, inForce))),
                    table.variables()));

    int dead = 0;
    for (int row = 0; row < table.rows(); row++) {
      List<ValueSet> cells = table.row(row);
      Formula matches = Table.matches(table.variables(), cells);
      boolean possible =
          valid == null ? probe.exists(matches, inForce, filter) : valid.intersects(cells);
      if (!possible && !isFilteredOut(matches, inForce)) {
        boolean explained = dead++ < MOST_EXPLAINED_ROWS;
        flaws.add(
            new Flaw(
                Flaw.Kind.DEAD_ROW,
                rule.name() + ", row " + (row + 1),
                rule.place(),
                explained ? cause(matches, inForce) : List.of(),
                "no product has "
                    + FormulaWriter.write(model, matches)
                    + (explained ? "" : "; explain says why")));
      }
    }
  }
}

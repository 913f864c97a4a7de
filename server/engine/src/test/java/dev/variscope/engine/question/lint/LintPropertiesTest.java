package dev.variscope.engine.question.lint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.RandomModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the flaws of a model against brute force. */
class LintPropertiesTest {
  @Test
  void findsExactlyTheFlaws() {
    Set<Flaw.Kind> seen = new HashSet<>();
    for (int seed = 0; seed < 500; seed++) {
      RandomModel random = new RandomModel(seed);
      List<Formula> formulas =
          Stream.concat(
                  random.model().rules().stream().map(Rule::formula),
                  Stream.of(new Formula.Implies(random.formula(1), random.formula(1))))
              .toList();
      Model model =
          random
              .model()
              .withRules(
                  IntStream.range(0, formulas.size())
                      .mapToObj(at -> new Rule("r" + at, formulas.get(at), Place.of("m")))
                      .toList());
      try (Engine engine = Engine.load(model, Cancellation.NEVER)) {
        List<Flaw> flaws =
            engine.ask(new Lint(Context.of(model), true, false), Cancellation.NEVER).stream()
                .flatMap(List::stream)
                .toList();
        assertThat(flaws.stream().map(flaw -> flaw.kind() + " " + flaw.subject()))
            .as("seed %d", seed)
            .containsExactlyInAnyOrderElementsOf(expected(model));
        flaws.forEach(flaw -> seen.add(flaw.kind()));
      }
    }
    assertThat(seen).hasSize(Flaw.Kind.values().length - 3);
  }

  @Test
  void findsTheDaysOfDeadValuesAndTheDeadAmounts() {
    int partlyDead = 0;
    for (int seed = 0; seed < 150; seed++) {
      RandomModel random = new RandomModel(seed);
      Model model = withKnockOnRules(random);
      List<int[]> products = new BruteForce(model).products(Formula.TRUE);
      if (products.isEmpty()) {
        continue;
      }
      try (Engine engine = Engine.load(model, Cancellation.NEVER)) {
        List<Flaw> flaws =
            engine
                .ask(new Lint(Context.of(model), seed % 4 == 0, false), Cancellation.NEVER)
                .stream()
                .flatMap(List::stream)
                .toList();
        List<String> expected = deadDays(model, products);
        partlyDead += expected.size();
        assertThat(flaws)
            .as("seed %d", seed)
            .filteredOn(flaw -> flaw.detail().startsWith("no product has it "))
            .map(Flaw::identity)
            .containsExactlyInAnyOrderElementsOf(expected);
        long deadAmounts =
            model.attributes().get(0).amounts().stream()
                .map(Attribute.Amount::condition)
                .filter(
                    condition ->
                        !condition.equals(Formula.FALSE) && !anyHas(model, products, condition))
                .count();
        assertThat(flaws)
            .as("seed %d", seed)
            .filteredOn(flaw -> flaw.kind() == Flaw.Kind.DEAD_AMOUNT)
            .hasSize((int) deadAmounts);
      }
    }
    assertThat(partlyDead).isGreaterThan(3);
  }

  /** Returns a dated model in which a dated rule may rule out what an undated one needs. */
  private static Model withKnockOnRules(RandomModel random) {
    Model model = random.dated();
    Timeline timeline = model.timeline();
    Formula needed = Formula.is(0, 0);
    Formula needing =
        Formula.is(model.productSize() - 1, 1 % model.variable(model.productSize() - 1).size());
    Days days = timeline.periods().get(random.random().nextInt(timeline.periods().size()));
    List<Rule> rules = new ArrayList<>(model.rules());
    rules.add(new Rule("needs", new Formula.Implies(needing, needed), Place.of("m")));
    rules.add(new Rule("ends", timeline.rule(new Formula.Not(needed), days), Place.of("m")));
    return model.withRules(rules);
  }

  private static boolean anyHas(Model model, List<int[]> products, Formula... conjuncts) {
    Formula all = new Formula.And(List.of(conjuncts));
    return products.stream().anyMatch(product -> BruteForce.holds(model, all, product));
  }

  private static List<String> deadDays(Model model, List<int[]> products) {
    Timeline timeline = model.timeline();
    List<List<int[]>> ofEachDatedRule =
        model.rules().stream()
            .filter(rule -> !timeline.daysOf(rule.formula()).isAlways())
            .map(rule -> new BruteForce(model.withRules(List.of(rule))).products(Formula.TRUE))
            .toList();
    List<String> expected = new ArrayList<>();
    for (int index = 0; index < model.productSize(); index++) {
      Variable variable = model.variable(index);
      int first = variable.domain().kind() == Domain.Kind.BOOLEAN ? 1 : 0;
      for (int value = first; value < variable.size(); value++) {
        Formula has = Formula.is(index, value);
        ValueSet dead =
            ValueSet.matching(
                timeline.periods().size(),
                period -> {
                  Formula then = timeline.during(timeline.periods().get(period));
                  return anyHas(model, products, then)
                      && !anyHas(model, products, then, has)
                      && ofEachDatedRule.stream()
                          .allMatch(alone -> anyHas(model, alone, then, has));
                });
        if (!dead.isEmpty() && anyHas(model, products, has)) {
          expected.add(variable.choice(ValueSet.of(value)) + " " + Days.text(timeline.runs(dead)));
        }
      }
    }
    return expected;
  }

  private static List<String> expected(Model model) {
    List<int[]> products = new BruteForce(model).products(Formula.TRUE);
    if (products.isEmpty()) {
      return List.of("NO_PRODUCT the model");
    }
    List<String> expected = new ArrayList<>();
    for (int index = 0; index < model.productSize(); index++) {
      Variable variable = model.variable(index);
      for (int value = variable.domain().kind() == Domain.Kind.BOOLEAN ? 1 : 0;
          value < variable.size();
          value++) {
        Formula has = Formula.is(index, value);
        if (products.stream().noneMatch(product -> BruteForce.holds(model, has, product))) {
          expected.add(
              "DEAD_VALUE " + variable.name() + " = " + variable.domain().labels().get(value));
        }
      }
    }
    for (Rule rule : model.rules()) {
      BruteForce others =
          new BruteForce(
              model.withRules(
                  model.rules().stream().filter(other -> !other.equals(rule)).toList()));
      if (others.products(new Formula.Not(rule.formula())).isEmpty()) {
        expected.add(
            (rule.formula() instanceof Formula.Implies implies
                        && others.products(implies.condition()).isEmpty()
                    ? "IDLE_RULE "
                    : "REDUNDANT_RULE ")
                + rule.name());
      }
      if (rule.formula() instanceof Table table && table.allowed()) {
        IntStream.range(0, table.rows())
            .filter(
                row ->
                    products.stream()
                        .noneMatch(
                            product ->
                                IntStream.range(0, table.variables().size())
                                    .allMatch(
                                        column ->
                                            table
                                                .cell(row, column)
                                                .contains(product[table.variables().get(column)]))))
            .forEach(row -> expected.add("DEAD_ROW " + rule.name() + ", row " + (row + 1)));
      }
    }
    return expected;
  }
}

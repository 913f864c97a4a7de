package dev.variscope.engine.question.bom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Position;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.RandomModel;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the check of a bill of materials against brute force. */
class PartsPropertiesTest {
  private static final Cancellation NEVER = Cancellation.NEVER;

  @Test
  void findsExactlyTheFaultsAndWhenTheyShow() {
    Set<PartFinding.Kind> seen = new HashSet<>();
    for (int seed = 0; seed < 400; seed++) {
      RandomModel random = new RandomModel(seed);
      Context context = random.context();
      Model model = context.model();
      Formula needed = random.filter();

      List<Position.Line> lines =
          IntStream.range(0, 3)
              .mapToObj(
                  at ->
                      new Position.Line(
                          "p" + at,
                          new Formula.And(List.of(needed, random.formula(2))),
                          Days.ALWAYS,
                          BigDecimal.ONE,
                          Place.of("parts")))
              .toList();
      Position position =
          new Position(
              "x",
              needed,
              List.of(Position.Takes.values()).get(seed % 7 % 3),
              lines,
              true,
              Place.of("parts"));
      try (Engine engine = Engine.load(model, NEVER)) {
        List<PartFinding> found =
            engine.ask(new CheckParts(context, List.of(position), false), NEVER).findings();
        assertThat(
                found.stream()
                    .map(
                        one ->
                            one.kind()
                                + " "
                                + one.lines().stream().map(Position.Line::part).toList()))
            .as("seed %d", seed)
            .containsExactlyInAnyOrderElementsOf(expected(context, position));
        for (PartFinding one : found) {
          seen.add(one.kind());
          Formula condition =
              one.kind() == PartFinding.Kind.GAP
                  ? new Formula.And(
                      List.of(
                          needed,
                          new Formula.Not(
                              new Formula.Or(lines.stream().map(Position.Line::usage).toList()))))
                  : new Formula.And(one.lines().stream().map(Position.Line::usage).toList());
          if (one.kind() == PartFinding.Kind.UNUSED) {
            assertMinimalCause(
                model, one.rules(), new Formula.And(List.of(condition, context.during())));
          } else if (!one.when().isEmpty() && !one.showsElsewhere()) {
            List<Integer> scope = Mentions.of(new Formula.Or(one.when()));
            assertThat(
                    new BruteForce(model.withRules(List.of()))
                        .combinations(scope, new Formula.Or(one.when())))
                .as("seed %d", seed)
                .isEqualTo(
                    new BruteForce(model)
                        .combinations(
                            scope, new Formula.And(List.of(context.condition(), condition))));
          }
        }
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(PartFinding.Kind.values());
  }

  private static void assertMinimalCause(Model model, List<Rule> cause, Formula formula) {
    assertThat(new BruteForce(model.withRules(cause)).products(formula)).isEmpty();
    for (int left = 0; left < cause.size(); left++) {
      List<Rule> others = new ArrayList<>(cause);
      others.remove(left);
      assertThat(new BruteForce(model.withRules(others)).products(formula)).isNotEmpty();
    }
  }

  private static Set<String> expected(Context context, Position position) {
    Model model = context.model();

    Set<String> expected = new HashSet<>();
    List<int[]> products = BruteForce.solutions(context);
    for (int[] product : products) {
      List<String> parts =
          position.lines().stream()
              .filter(line -> BruteForce.holds(model, line.usage(), product))
              .map(Position.Line::part)
              .toList();
      if (parts.isEmpty()
          && position.takes() == Position.Takes.ONE
          && BruteForce.holds(model, position.needed(), product)) {
        expected.add("GAP []");
      }
      parts.forEach(
          one ->
              parts.stream()
                  .filter(
                      other -> one.compareTo(other) < 0 && position.takes() != Position.Takes.ANY)
                  .forEach(other -> expected.add("OVERLAP " + List.of(one, other))));
    }
    for (Position.Line line : position.lines()) {
      long having =
          products.stream()
              .filter(product -> BruteForce.holds(model, line.usage(), product))
              .count();
      if (having > 0
          ? !context.conjuncts().isEmpty()
          : !products.isEmpty()
              && BruteForce.solutions(context.unfiltered().where(line.usage())).isEmpty()) {
        expected.add(
            (having == 0 ? "UNUSED " : having == products.size() ? "CERTAIN " : "POSSIBLE ")
                + List.of(line.part()));
      }
    }
    return expected;
  }
}

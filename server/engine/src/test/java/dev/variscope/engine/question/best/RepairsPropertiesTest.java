package dev.variscope.engine.question.best;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.RandomModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds repairs against brute force. */
class RepairsPropertiesTest {
  private static final Cancellation NEVER = Cancellation.NEVER;

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "EXTEND"})
  void eachRepairIsTheBestThatRepeatsNoEarlierOne(Algorithm algorithm) {
    for (int seed = 0; seed < 300; seed++) {
      RandomModel random = new RandomModel(seed);
      Context day =
          Context.of(random.dated(), seed % 2 == 0 ? Days.ALWAYS : random.days(), null)
              .using(algorithm, true);
      Model model = day.model();
      List<Formula> choices =
          Stream.generate(() -> random.formula(random.random().nextInt(5) / 4))
              .limit(5)
              .flatMap(choice -> Junction.conjuncts(choice).stream())
              .distinct()
              .toList();
      Formula kept = random.filter();
      Attribute price = model.attributes().get(0);
      Function<int[], List<Formula>> givenUp =
          product ->
              choices.stream().filter(choice -> !BruteForce.holds(model, choice, product)).toList();
      Comparator<int[]> order =
          Comparator.<int[]>comparingInt(product -> givenUp.apply(product).size())
              .thenComparingLong(product -> BruteForce.sum(model, price, product))
              .thenComparingLong(
                  product ->
                      givenUp.apply(product).stream()
                          .filter(choice -> isOption(model, choice))
                          .count());
      List<int[]> left = new ArrayList<>(BruteForce.solutions(day.where(kept)));
      try (Engine engine = Engine.load(model, NEVER)) {
        var repairs =
            engine.ask(
                new FindRepairs(day.where(new Formula.And(choices)), kept, List.of(), price, 3),
                NEVER);
        for (FindRepairs.Repair repair : repairs) {
          assertThat(left)
              .as("seed %d", seed)
              .anyMatch(
                  product ->
                      Arrays.equals(product, Arrays.copyOf(repair.product(), product.length)));
          assertThat(order.compare(repair.product(), Collections.min(left, order)))
              .as("seed %d", seed)
              .isZero();
          assertThat(repair.givenUp()).isEqualTo(givenUp.apply(repair.product()));
          left.removeIf(product -> givenUp.apply(product).containsAll(repair.givenUp()));
        }
        assertThat(repairs.size() == 3 || left.isEmpty()).as("seed %d", seed).isTrue();
      }
    }
  }

  private static boolean isOption(Model model, Formula choice) {
    return choice instanceof Formula.In in
        && model.variable(in.variable()).domain().kind() == Domain.Kind.BOOLEAN
        && choice.equals(Formula.is(in.variable(), 1));
  }
}

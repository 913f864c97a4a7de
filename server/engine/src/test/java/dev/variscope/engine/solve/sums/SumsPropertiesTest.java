package dev.variscope.engine.solve.sums;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.EngineLimits;
import dev.variscope.engine.explain.Explanation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Relation;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Term;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.query.Listing;
import dev.variscope.engine.query.Selection;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.CountRows;
import dev.variscope.engine.question.FindRanges;
import dev.variscope.engine.question.ListRows;
import dev.variscope.engine.question.ListValues;
import dev.variscope.engine.question.best.FindBest;
import dev.variscope.engine.question.explain.Explain;
import dev.variscope.engine.question.sample.Draw;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.RandomModel;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds every operation on sums against brute force, on models with planted classes. */
class SumsPropertiesTest {
  private static final Cancellation NEVER = Cancellation.NEVER;

  /**
   * With so little work for a block of rows, every sum counts as long, and diagrams of sums come in
   * blocks.
   */
  private static final EngineLimits TIGHT =
      new EngineLimits(25_000_000, 1_000_000_000, 1 << 28, 20, 1 << 28);

  private static Formula bound(RandomModel random, Attribute attribute) {
    long limit =
        attribute.amounts().stream()
            .filter(amount -> random.random().nextBoolean())
            .mapToLong(Attribute.Amount::units)
            .sum();
    Formula bound =
        new Formula.Comparison(
            attribute.term(),
            List.of(Relation.values()).get(random.random().nextInt(6)),
            new Term.Constant(limit));
    return random.random().nextInt(4) == 0 ? new Formula.Implies(random.formula(0), bound) : bound;
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void everyQuestionIsExactUnderBounds(Algorithm algorithm) {
    for (int seed = 0; seed < 400; seed++) {
      RandomModel random = new RandomModel(seed);
      List<Rule> rules = new ArrayList<>(random.model().rules());
      if (seed % 5 == 0) {
        rules.add(new Rule("cap", bound(random, random.attribute()), Place.of("cap")));
      }
      Model model = random.model().withRules(rules);
      List<Formula> conjuncts = new ArrayList<>(List.of(random.filter()));
      Attribute price = random.attribute();
      boolean budget = seed % 2 == 0;
      Stream.generate(() -> bound(random, budget ? price : random.attribute()))
          .limit(random.random().nextInt(3))
          .forEach(conjuncts::add);
      ListRows query =
          new ListRows(
              Context.of(model).where(new Formula.And(conjuncts)).using(algorithm, seed % 7 > 0),
              random.scope());
      try (Engine engine =
          Engine.load(
              model,
              algorithm == Algorithm.BDD || seed % 3 == 0 ? EngineLimits.standard() : TIGHT,
              NEVER)) {
        BruteForce twin = new BruteForce(model);
        assertQuestions(engine, query, twin);
        assertSums(engine, query, price, twin.products(query.context().condition()));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e, e);
      }
    }
  }

  private static void assertQuestions(Engine engine, ListRows query, BruteForce twin) {
    List<int[]> products = twin.products(query.context().condition());
    List<List<Integer>> expected = twin.combinations(query.scope(), query.context().condition());
    List<List<Integer>> rows = new ArrayList<>();
    try (Listing listing = engine.ask(query, NEVER)) {
      while (listing.next()) {
        rows.add(Arrays.stream(listing.row()).boxed().toList());
        if (rows.size() == 1) {
          assertThat(products).contains(listing.witness());
        }
      }
    }
    assertThat(rows).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(engine.ask(new CountRows(query.context(), query.scope()), NEVER).value())
        .isEqualTo(expected.size());
    assertThat(
            engine
                .ask(
                    new CountRows(
                        query.context().using(query.context().algorithm(), true), List.of()),
                    NEVER)
                .value())
        .isEqualTo(products.size());
    engine
        .ask(new ListValues(query.context(), query.scope(), true), NEVER)
        .variables()
        .forEach(
            values ->
                assertThat(values.possible().toArray())
                    .isEqualTo(
                        products.stream()
                            .mapToInt(product -> product[values.variable()])
                            .distinct()
                            .sorted()
                            .toArray()));
    if (query.context().algorithm() == Algorithm.DNNF) {
      assertDraws(engine, query.context(), products);
    }
    if (query.context().algorithm() == Algorithm.AUTO) {
      Optional<Explanation> why =
          engine.ask(
              new Explain(Context.of(engine.model()).where(query.context().condition())), NEVER);
      assertThat(why.isPresent()).isEqualTo(products.isEmpty());
      why.ifPresent(
          conflict ->
              assertThat(
                      new BruteForce(engine.model().withRules(conflict.rules()))
                          .products(new Formula.And(conflict.choices())))
                  .isEmpty());
    }
  }

  /** Each of a few products is expected 60 times, with a standard deviation of under 8. */
  private static void assertDraws(Engine engine, Context context, List<int[]> products) {
    boolean few = products.size() <= 8;
    int count = few ? 60 * products.size() : 5;
    Map<int[], Integer> times = new TreeMap<>(Arrays::compare);
    for (int[] drawn : engine.ask(new Draw(context, List.of(), count, 1), NEVER)) {
      times.merge(drawn, 1, Integer::sum);
    }
    times.keySet().forEach(drawn -> assertThat(products).contains(drawn));
    if (few) {
      assertThat(times.values()).hasSameSizeAs(products).allMatch(seen -> Math.abs(seen - 60) < 35);
    }
  }

  private static void assertSums(
      Engine engine, ListRows query, Attribute attribute, List<int[]> products) {
    Model model = engine.model();
    List<Integer> scope = query.scope();
    ToLongFunction<int[]> price =
        product ->
            attribute.amounts().stream()
                .filter(amount -> BruteForce.holds(model, amount.condition(), product))
                .mapToLong(Attribute.Amount::units)
                .sum();
    Map<int[], Long> least = new TreeMap<>(Arrays::compare);
    products.forEach(
        product ->
            least.merge(
                scope.stream().mapToInt(variable -> product[variable]).toArray(),
                price.applyAsLong(product),
                Math::min));
    Context context = query.context();
    List<int[]> best =
        engine.ask(new FindBest(context, scope, attribute, false, 6, NEVER), NEVER).products();
    assertThat(best.stream().map(price::applyAsLong))
        .containsExactlyElementsOf(least.values().stream().sorted().limit(6).toList());
    best.forEach(
        found -> assertThat(products).contains(Arrays.copyOf(found, model.variables().size())));
    Listing rows =
        engine.ask(
            new ListRows(context, scope, Selection.ALL, List.of(), 30, List.of(attribute), false),
            NEVER);
    for (int row = 0; row < 30 && rows.next(); row++) {
      assertThat(rows.least(0)).isEqualTo(least.get(rows.row()));
    }
    int variable = scope.get(0);
    Map<Integer, FindRanges.Range> ranges = new HashMap<>();
    Map<Integer, FindRanges.Range> leastOnly = new HashMap<>();
    products.stream()
        .collect(
            Collectors.groupingBy(product -> product[variable], Collectors.summarizingLong(price)))
        .forEach(
            (value, sums) -> {
              BigDecimal min = attribute.number(sums.getMin());
              ranges.put(value, new FindRanges.Range(min, attribute.number(sums.getMax())));
              leastOnly.put(value, new FindRanges.Range(min, null));
            });
    assertThat(engine.ask(new FindRanges(context, List.of(variable), attribute), NEVER))
        .containsExactly(ranges);
    assertThat(engine.ask(new FindRanges(context, List.of(variable), attribute, true), NEVER))
        .containsExactly(leastOnly);
  }
}

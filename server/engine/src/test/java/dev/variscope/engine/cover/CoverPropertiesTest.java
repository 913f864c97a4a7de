package dev.variscope.engine.cover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.plan.Method;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.query.Query;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.RandomModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoverPropertiesTest {
  @ParameterizedTest
  @EnumSource
  void designsWithConditionsCoverAndCollideAsBruteForceSays(Algorithm algorithm) {
    for (int seed = 0; seed < 200; seed++) {
      RandomModel drawn = new RandomModel(seed);
      Model model = drawn.model();
      Random random = new Random(seed);
      List<Integer> scope = drawn.scope();
      Formula filter = drawn.filter();
      List<Design> designs = Stream.generate(() -> design(model, scope, random)).limit(4).toList();
      Set<List<Integer>> missing = new HashSet<>();
      Set<List<Integer>> covered = new HashSet<>();
      Map<List<Integer>, Set<Integer>> colliding = new HashMap<>();
      for (int[] product : new BruteForce(model).products(filter)) {
        List<Integer> row = scope.stream().map(variable -> product[variable]).toList();
        List<Integer> fitting =
            IntStream.range(0, designs.size())
                .filter(
                    design ->
                        designs.get(design).cube(scope).choices().stream()
                            .allMatch(
                                choice -> choice.values().contains(product[choice.variable()])))
                .boxed()
                .toList();
        (fitting.isEmpty() ? missing : covered).add(row);
        if (fitting.size() > 1) {
          colliding.computeIfAbsent(row, any -> new HashSet<>()).addAll(fitting);
        }
      }
      missing.removeAll(covered);

      try (Engine engine = Engine.load(model, Cancellation.NEVER)) {
        Cover cover =
            Cover.of(
                cube ->
                    engine.planScope(
                        new Query(scope, filter, algorithm).within(cube),
                        false,
                        Cancellation.NEVER),
                scope,
                designs,
                Cancellation.NEVER);
        assertThat(rows(cover.missing())).as("seed " + seed).isEqualTo(missing);
        assertThat(rows(cover.overlapping())).as("seed " + seed).isEqualTo(colliding.keySet());
        colliding.forEach(
            (row, expected) ->
                assertThat(cover.collidingIn(row.stream().map(ValueSet::of).toList()))
                    .hasSameElementsAs(expected));
      }
    }
  }

  private static Design design(Model model, List<Integer> scope, Random random) {
    IntFunction<ValueSet> some =
        variable ->
            ValueSet.matching(model.variable(variable).size(), value -> random.nextInt(4) > 0);
    return new Design(
        scope.stream().map(some::apply).toList(),
        IntStream.range(0, model.variables().size())
            .filter(variable -> !scope.contains(variable) && random.nextInt(3) == 0)
            .mapToObj(variable -> new Formula.In(variable, some.apply(variable)))
            .toList());
  }

  private static Set<List<Integer>> rows(Method.Projected set) {
    Set<List<Integer>> rows = new HashSet<>();
    for (Cursor cursor = set.diagram().rowsAfter(null); cursor.next(); ) {
      rows.add(Arrays.stream(cursor.row()).boxed().toList());
    }
    return rows;
  }
}

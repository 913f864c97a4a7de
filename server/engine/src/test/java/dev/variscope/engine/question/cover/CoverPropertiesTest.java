package dev.variscope.engine.question.cover;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.format.ColumnRoles;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Combinations;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.question.Context;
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
import java.util.stream.Collectors;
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
      Context context = drawn.context().using(algorithm, true);
      Model model = context.model();
      Random random = new Random(seed);
      List<Integer> scope = drawn.scope();

      List<Design> designs = Stream.generate(() -> design(model, scope, random)).limit(4).toList();
      Set<List<Integer>> missing = new HashSet<>();
      Set<List<Integer>> covered = new HashSet<>();
      Map<List<Integer>, Set<Integer>> colliding = new HashMap<>();
      for (int[] product : BruteForce.solutions(context)) {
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
        Covering cover =
            engine.ask(new Cover(context, table(model, scope, designs)), Cancellation.NEVER);
        assertThat(rows(cover.missing())).as("seed " + seed).isEqualTo(missing);
        assertThat(rows(cover.overlapping())).as("seed " + seed).isEqualTo(colliding.keySet());
        colliding.forEach(
            (row, expected) ->
                assertThat(
                        cover.collidingIn(row.stream().map(ValueSet::of).toList(), 9).stream()
                            .map(Designs.Row::number))
                    .hasSameElementsAs(expected));
      }
    }
  }

  private static Designs table(Model model, List<Integer> scope, List<Design> designs) {
    StringBuilder text = new StringBuilder("id");
    model
        .variables()
        .subList(0, model.productSize())
        .forEach(variable -> text.append(';').append(variable.name()));
    for (Design design : designs) {
      text.append("\nd");
      for (int variable = 0; variable < model.productSize(); variable++) {
        int own = variable;
        text.append(';');
        design.cube(scope).choices().stream()
            .filter(choice -> choice.variable() == own)
            .forEach(
                choice ->
                    text.append(
                            Arrays.stream(choice.values().toArray())
                                .mapToObj(model.variable(own).domain().labels()::get)
                                .collect(Collectors.joining(", ")))
                        .append(choice.values().isEmpty() ? "retired" : ""));
      }
    }
    return Designs.read(
        "designs.csv",
        text.toString().getBytes(UTF_8),
        model,
        scope,
        new ColumnRoles(),
        warning -> {});
  }

  private static Design design(Model model, List<Integer> scope, Random random) {
    IntFunction<ValueSet> some =
        variable ->
            ValueSet.matching(model.variable(variable).size(), value -> random.nextInt(4) > 0);
    return new Design(
        scope.stream().map(some::apply).toList(),
        IntStream.range(0, model.productSize())
            .filter(variable -> !scope.contains(variable) && random.nextInt(3) == 0)
            .mapToObj(variable -> new Formula.In(variable, some.apply(variable)))
            .toList());
  }

  private static Set<List<Integer>> rows(Combinations set) {
    Set<List<Integer>> rows = new HashSet<>();
    for (Cursor cursor = set.rows(List.of()); cursor.next(); ) {
      rows.add(Arrays.stream(cursor.row()).boxed().toList());
    }
    return rows;
  }
}

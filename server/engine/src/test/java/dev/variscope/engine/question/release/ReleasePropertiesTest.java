package dev.variscope.engine.question.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.RandomModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the comparison of two versions against brute force. */
class ReleasePropertiesTest {
  /** One variable gets a name of its own, so that each version has one that the other lacks. */
  private static Model renamed(Model model, int variable) {
    List<Variable> variables = new ArrayList<>(model.variables());
    variables.set(variable, new Variable("renamed", model.variable(variable).domain(), false));
    return new Model(variables, model.rules());
  }

  private static Set<String> facts(Model model, List<Integer> shared, int size) {
    Set<String> facts = new HashSet<>();
    for (int[] product : new BruteForce(model).products(Formula.TRUE)) {
      List<String> values =
          shared.stream()
              .map(
                  variable ->
                      model.variable(variable).name()
                          + " = "
                          + model.variable(variable).domain().labels().get(product[variable]))
              .toList();
      if (size == 0) {
        facts.add(values.toString());
      }
      for (int one = 0; one < values.size() && size > 0; one++) {
        for (int other = one; other < values.size(); other++) {
          facts.add(one == other ? values.get(one) : values.get(one) + " and " + values.get(other));
        }
      }
    }
    return facts;
  }

  private static List<String> only(Set<String> own, Set<String> others) {
    return own.stream()
        .filter(
            fact ->
                !others.contains(fact)
                    && (!fact.contains(" and ")
                        || others.containsAll(List.of(fact.split(" and ")))))
        .toList();
  }

  @Test
  void theVerdictAndThePairsAreExact() {
    Set<Release.Verdict> seen = new HashSet<>();
    for (int seed = 0; seed < 500; seed++) {
      RandomModel random = new RandomModel(seed);
      Model older = random.model();
      List<Rule> rules = new ArrayList<>(older.rules());
      rules.removeIf(rule -> random.random().nextInt(4) == 0);
      if (seed % 3 > 0) {
        rules.add(new Rule("new", random.formula(2), Place.of("m")));
      }
      Collections.shuffle(rules, random.random());
      Model newer = seed % 2 == 0 ? older.withRules(rules) : renamed(older.withRules(rules), 0);
      List<Integer> shared = IntStream.range(seed % 2, older.productSize()).boxed().toList();
      Release release;
      try (Engine engine = Engine.load(newer, Cancellation.NEVER)) {
        release =
            engine.ask(
                new CompareReleases(
                    Context.of(newer), Context.of(older), false, Cancellation.NEVER),
                Cancellation.NEVER);
      }
      boolean more = !facts(older, shared, 0).containsAll(facts(newer, shared, 0));
      boolean fewer = !facts(newer, shared, 0).containsAll(facts(older, shared, 0));
      assertThat(release.verdict())
          .as("seed %d", seed)
          .isEqualTo(List.of(Release.Verdict.values()).get((more ? 2 : 0) + (fewer ? 1 : 0)));
      Function<Change.Kind, Stream<String>> subjects =
          kind ->
              release.changes().stream()
                  .filter(change -> change.kind() == kind)
                  .map(Change::subject);
      assertThat(subjects.apply(Change.Kind.NOW_POSSIBLE))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(
              only(facts(newer, shared, 2), facts(older, shared, 2)));
      assertThat(subjects.apply(Change.Kind.NOW_IMPOSSIBLE))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(
              only(facts(older, shared, 2), facts(newer, shared, 2)));
      seen.add(release.verdict());
    }
    assertThat(seen).hasSize(4);
  }
}

package dev.variscope.engine.solve.sat;

import static dev.variscope.engine.control.Cancellation.NEVER;
import static dev.variscope.engine.testing.Sources.repeat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.Sources;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded clauses and tables over domains large enough for ladders and for named sets of values. */
class CnfTest {
  private static final int VARIABLES = 3;

  private static Formula.In choice(Model model, int variable, Random random) {
    int share = 1 + random.nextInt(4);
    return new Formula.In(
        variable,
        ValueSet.matching(model.variable(variable).size(), value -> random.nextInt(5) < share));
  }

  private static Model model(Random random) {
    Model free =
        Sources.text(
            repeat(
                VARIABLES,
                "",
                at -> "variable v%d: 1..%d\n".formatted(at, at == 0 ? 3 : 6 + random.nextInt(4))));
    List<Rule> rules = new ArrayList<>();
    for (int rule = 0; rule < 4; rule++) {
      List<Formula> choices =
          IntStream.range(random.nextInt(2), VARIABLES)
              .<Formula>mapToObj(variable -> choice(free, variable, random))
              .toList();
      rules.add(new Rule("r" + rule, new Formula.Or(choices), Place.of("test")));
    }
    List<ValueSet> cells =
        IntStream.range(0, 10)
            .mapToObj(cell -> choice(free, 1 + cell % 2, random).values())
            .toList();
    rules.add(new Rule("t", new Table(List.of(1, 2), true, cells), Place.of("test")));
    return new Model(free.variables(), rules);
  }

  /**
   * Told apart by all their variables when counting, and else by those of the values, the solutions
   * must be the products, each once.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSolutionsWithinAChoiceAreItsProducts(boolean counting) {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Model model = model(random);
      Encoding encoding = Encoder.encode(model, NEVER);
      Cnf cnf = new Cnf(encoding, counting, Budget.unlimited(NEVER));
      Formula.In choice = choice(model, 1, random);
      IntArrayList assumptions = new IntArrayList();
      cnf.restrict(encoding.view(1).variable(), choice.values(), assumptions);
      // The constant's one value comes first.
      int telling =
          counting
              ? cnf.variables()
              : 1 + model.variables().stream().mapToInt(Variable::size).sum();
      List<List<Integer>> found = new ArrayList<>();
      for (Solver solver = new Solver(cnf, NEVER); solver.solve(assumptions, NEVER); ) {
        found.add(values(encoding, cnf, solver));
        solver.add(
            IntStream.rangeClosed(1, telling).map(at -> solver.isTrue(at) ? -at : at).toArray());
      }
      List<List<Integer>> products = new BruteForce(model).combinations(List.of(0, 1, 2), choice);
      assertThat(found).as("seed " + seed).hasSameSizeAs(products);
      assertThat(new HashSet<>(found).equals(new HashSet<>(products))).as("seed " + seed).isTrue();
    }
  }

  private static List<Integer> values(Encoding encoding, Cnf cnf, Solver solver) {
    return encoding.views().stream()
        .flatMap(
            view ->
                IntStream.range(0, view.size())
                    .filter(value -> solver.isTrue(cnf.literal(view, value)))
                    .boxed())
        .toList();
  }
}

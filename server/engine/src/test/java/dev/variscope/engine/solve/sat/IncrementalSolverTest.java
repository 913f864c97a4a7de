package dev.variscope.engine.solve.sat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.solve.encode.Encoder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IncrementalSolverTest {
  @Test
  void agreesWithSat4jNearThePhaseTransition() {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      int size = seed == 0 ? 170 : 60;
      List<Rule> rules =
          Stream.generate(
                  () ->
                      new Rule(
                          "r",
                          new Formula.Or(
                              random
                                  .ints(3, 0, size)
                                  .mapToObj(variable -> Formula.is(variable, random.nextInt(2)))
                                  .toList()),
                          Place.of("r")))
              .limit(4L * size)
              .toList();
      Cnf cnf =
          new Cnf(
              Encoder.encode(
                  new Model(
                      IntStream.range(0, size)
                          .mapToObj(n -> new Variable("v" + n, Domain.BOOLEAN))
                          .toList(),
                      rules),
                  Cancellation.NEVER),
              false,
              Budget.unlimited(Cancellation.NEVER));
      Solver twin = new Solver(cnf, Cancellation.NEVER);
      IncrementalSolver solver = new IncrementalSolver(cnf, Cancellation.NEVER);
      IntArrayList assumptions = new IntArrayList();
      for (int call = 0; call < 60; call++) {
        assumptions.size(random.nextInt(assumptions.size() + 1));
        assumptions.add((2 + random.nextInt(size)) * (random.nextBoolean() ? 1 : -1));
        if (solver.solve(assumptions)) {
          assertThat(cnf.clauses())
              .allMatch(
                  clause -> Arrays.stream(clause).anyMatch(literal -> solver.value(literal) > 0));
          assertThat(assumptions.intStream().allMatch(literal -> solver.value(literal) > 0))
              .isTrue();
        } else {
          assertThat(assumptions.containsAll(IntArrayList.wrap(solver.core()))).isTrue();
          assertThat(twin.solve(IntArrayList.wrap(solver.core()), Cancellation.NEVER)).isFalse();
        }
      }
    }
  }
}

package dev.variscope.engine.solve.encode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.solve.dnnf.Compiler;
import dev.variscope.engine.solve.dnnf.ProductCounter;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.NetworkBuilder;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AddersTest {
  @Test
  void aSumInBinaryHasExactlyTheSolutionsOfTheSum() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      NetworkBuilder builder = new NetworkBuilder();
      List<Operand> summands =
          Stream.generate(
                  () -> new Operand(builder.variable(3), random.longs(3, -20, 20).toArray()))
              .limit(4)
              .toList();
      long min = random.nextInt(60) - 40L;
      long max = min + random.nextInt(30);
      boolean outside = random.nextBoolean();
      builder.clause(
          new Adders(summands, builder, Budget.unlimited(Cancellation.NEVER))
              .within(min, max, outside));
      Network network = builder.build();
      Budget budget = Budget.unlimited(Cancellation.NEVER);
      long expected =
          IntStream.range(0, 81)
              .mapToLong(
                  n ->
                      summands.get(0).numbers[n % 3]
                          + summands.get(1).numbers[n / 3 % 3]
                          + summands.get(2).numbers[n / 9 % 3]
                          + summands.get(3).numbers[n / 27])
              .filter(sum -> (min <= sum && sum <= max) != outside)
              .count();
      assertThat(
              ProductCounter.count(
                  Compiler.compile(network.occurrences(), budget),
                  new Encoding(network, List.of()),
                  Cube.ANY,
                  budget))
          .as("seed " + seed)
          .isEqualTo(expected);
    }
  }
}

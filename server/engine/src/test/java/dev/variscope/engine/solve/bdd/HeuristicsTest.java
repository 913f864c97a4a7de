package dev.variscope.engine.solve.bdd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.network.Network;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeuristicsTest {
  private static final Budget ANY = Budget.unlimited(Cancellation.NEVER);

  /** Variable n of the clauses is variable n of the network. */
  private static Network network(int variables, List<String> clauses) {
    String text =
        "p cnf " + variables + " " + clauses.size() + "\n" + String.join(" 0\n", clauses) + " 0\n";
    return Encoder.encode(Models.read("m.cnf", text.getBytes(UTF_8)), Cancellation.NEVER).network();
  }

  /**
   * Each of the first variables equals its twin among the last, which is the worst case for the
   * order given.
   */
  private static Network twins(int pairs) {
    return network(
        2 * pairs,
        IntStream.rangeClosed(1, pairs)
            .boxed()
            .flatMap(at -> Stream.of(at + " -" + (at + pairs), "-" + at + " " + (at + pairs)))
            .toList());
  }

  @Test
  void addsTheLargestRuleOfTheHeaviestVariableFirstAndThenWhatIsLeastNew() {
    ConstraintGraph graph =
        new ConstraintGraph(
            network(8, List.of("7 8", "1 5 6", "1 -2 3", "5 7", "1 2 3 4", "-1 4", "2 8")), ANY);
    assertThat(
            Arrays.stream(RuleOrder.of(graph, ANY))
                .mapToObj(
                    rule ->
                        Arrays.toString(Arrays.stream(graph.variablesOf[rule]).sorted().toArray())))
        .containsExactly(
            "[1, 2, 3, 4]", "[1, 4]", "[1, 2, 3]", "[1, 5, 6]", "[2, 8]", "[7, 8]", "[5, 7]");
  }

  @Test
  void takesOutAHubAndPutsTheMostIsolatedClusterFirst() {
    List<String> clauses =
        new ArrayList<>(
            List.of("2 3 4", "-2 3 4", "2 -3", "5 6 7", "-5 6 7", "8 9", "-8 -9", "4 5"));
    IntStream.rangeClosed(2, 9)
        .forEach(other -> IntStream.range(0, 8).forEach(copy -> clauses.add("1 " + other)));
    Clusters found = Clusters.of(new ConstraintGraph(network(9, clauses), ANY), ANY);
    assertThat(found.hubs()).containsExactly(1);
    assertThat(found.clusters())
        .map(Clusters.Cluster::variables)
        .containsExactly(List.of(8, 9), List.of(2, 3, 4), List.of(5, 6, 7));
  }

  @Test
  void siftingRescuesABadOrder() {
    assertThat(
            new BddCompiler(BddCompiler.Order.ORIGINAL, 100)
                .compile(twins(30), ANY, (rules, all, nodes) -> {})
                .nodes())
        .isLessThan(500);
  }

  @Test
  void everyBudgetStopsACompilationThatWouldNotEnd() {
    BddCompiler hopeless = new BddCompiler(BddCompiler.Order.ORIGINAL, Integer.MAX_VALUE);
    Consumer<Budget> compile =
        budget -> hopeless.compile(twins(60), budget, (rules, all, nodes) -> {});
    assertThatThrownBy(
            () -> compile.accept(new Budget("it", Long.MAX_VALUE, 4 << 20, Cancellation.NEVER)))
        .hasMessageContaining("4 MB");
    assertThatThrownBy(
            () -> compile.accept(new Budget("it", 1_000_000, Long.MAX_VALUE, Cancellation.NEVER)))
        .hasMessageContaining("too long");
    assertThatThrownBy(
            () -> compile.accept(Budget.unlimited(Cancellation.after(Duration.ofMillis(100)))))
        .isInstanceOf(CancelledException.class);
  }
}

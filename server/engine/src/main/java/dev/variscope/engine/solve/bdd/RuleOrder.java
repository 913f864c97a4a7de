package dev.variscope.engine.solve.bdd;

import dev.variscope.engine.control.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The order in which to add rules: all those of a central variable, and then on to a heavy
 * neighbour.
 */
final class RuleOrder {
  private final ConstraintGraph graph;
  private final Budget budget;
  private final IntArrayList order = new IntArrayList();
  private final BitSet added = new BitSet();
  private final BitSet known = new BitSet();

  /** For each variable, how many of its rules are still to be added. */
  private final int[] waiting;

  private RuleOrder(ConstraintGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    waiting = Arrays.stream(graph.rulesOf).mapToInt(rules -> rules.length).toArray();
  }

  static int[] of(ConstraintGraph graph, Budget budget) {
    RuleOrder rules = new RuleOrder(graph, budget);
    IntStream.range(0, graph.variablesOf.length)
        .filter(rule -> graph.variablesOf[rule].length == 0)
        .forEach(rules::add);
    IntStream.range(0, graph.variables())
        .boxed()
        .sorted(graph.heaviestFirst())
        .filter(variable -> rules.waiting[variable] > 0)
        .forEachOrdered(rules::walkFrom);
    return rules.order.toIntArray();
  }

  private void walkFrom(int start) {
    IntArrayList centres = IntArrayList.of(start);
    while (!centres.isEmpty()) {
      int centre = centres.topInt();
      addRulesOf(centre);
      budget.step(4L * graph.edges[centre].size());
      graph
          .edges[centre]
          .keySet()
          .intStream()
          .filter(other -> waiting[other] > 0)
          .boxed()
          .min(graph.heaviestFirst())
          .ifPresentOrElse(next -> centres.push((int) next), centres::popInt);
    }
  }

  private void addRulesOf(int centre) {
    Comparator<Integer> byWeight =
        Comparator.comparingLong(
            rule ->
                -Arrays.stream(graph.variablesOf[rule])
                    .mapToLong(variable -> graph.weights[variable])
                    .sum());
    Comparator<Integer> preferred =
        Comparator.<Integer>comparingInt(rule -> -graph.variablesOf[rule].length)
            .thenComparing(byWeight);
    while (waiting[centre] > 0) {
      budget.step(16L * graph.rulesOf[centre].length);
      add(
          Arrays.stream(graph.rulesOf[centre])
              .filter(rule -> !added.get(rule))
              .boxed()
              .min(preferred)
              .orElseThrow());
      preferred =
          Comparator.comparingInt(this::newVariables)
              .thenComparingInt(rule -> graph.variablesOf[rule].length)
              .thenComparing(byWeight);
    }
  }

  private int newVariables(int rule) {
    int count = 0;
    for (int variable : graph.variablesOf[rule]) {
      count += known.get(variable) ? 0 : 1;
    }
    return count;
  }

  private void add(int rule) {
    order.add(rule);
    added.set(rule);
    for (int variable : graph.variablesOf[rule]) {
      known.set(variable);
      waiting[variable]--;
    }
  }
}

package dev.variscope.engine.solve.bdd;

import dev.variscope.engine.control.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Van Dongen's Markov clustering: random walks are lengthened and sharpened in turn, until each
 * variable's walks end at the centre of its cluster.
 */
final class MarkovClustering {
  private static final int MOST_ROUNDS = 100;

  /** Less likely ends of a walk are dropped, which keeps the matrix sparse. */
  private static final double LEAST_SHARE_OF_BEST = 0.002;

  private static final int MOST_ENDS = 80;
  private static final double SETTLED = 1e-4;

  /** Where the walks from one variable end, and how likely. */
  private static final class Walks {
    final int[] ends;
    final double[] odds;

    Walks(int[] ends, double[] odds) {
      this.ends = ends;
      this.odds = odds;
    }
  }

  private final double[] sums;
  private final IntArrayList touched = new IntArrayList();

  private MarkovClustering(int variables) {
    sums = new double[variables];
  }

  /** The clusters of some variables, as if the others were not there. Each is in rising order. */
  static List<List<Integer>> of(ConstraintGraph graph, BitSet variables, Budget budget) {
    MarkovClustering clustering = new MarkovClustering(graph.variables());
    Walks[] matrix = new Walks[graph.variables()];
    variables.stream()
        .forEach(variable -> matrix[variable] = clustering.firstStep(graph, variable, variables));
    for (int round = 0;
        round < MOST_ROUNDS
            && variables.stream().anyMatch(variable -> !isSettled(matrix[variable]));
        round++) {
      Walks[] before = matrix.clone();
      variables.stream()
          .forEach(variable -> matrix[variable] = clustering.twice(before, variable, budget));
    }
    int[] leaders = IntStream.range(0, matrix.length).toArray();
    variables.stream()
        .forEach(
            variable ->
                Arrays.stream(matrix[variable].ends)
                    .forEach(end -> leaders[leader(leaders, end)] = leader(leaders, variable)));
    return List.copyOf(
        variables.stream()
            .boxed()
            .collect(
                Collectors.groupingBy(
                    variable -> leader(leaders, variable), LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private static int leader(int[] leaders, int variable) {
    int at = variable;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  /** A walk stays where it is as readily as it takes its heaviest edge. */
  private Walks firstStep(ConstraintGraph graph, int variable, BitSet variables) {
    int heaviest = 1;
    for (int other : graph.edges[variable].keySet().toIntArray()) {
      if (variables.get(other)) {
        add(other, graph.edges[variable].get(other));
        heaviest = Math.max(heaviest, graph.edges[variable].get(other));
      }
    }
    add(variable, heaviest);
    return take();
  }

  private Walks twice(Walks[] matrix, int variable, Budget budget) {
    Walks first = matrix[variable];
    for (int at = 0; at < first.ends.length; at++) {
      Walks second = matrix[first.ends[at]];
      budget.step(1 + second.ends.length / 2);
      for (int next = 0; next < second.ends.length; next++) {
        add(second.ends[next], first.odds[at] * second.odds[next]);
      }
    }
    // The inflation: to the power of 1.5.
    touched.forEach(end -> sums[end] *= Math.sqrt(sums[end]));
    return take();
  }

  private void add(int end, double odds) {
    if (sums[end] == 0) {
      touched.add(end);
    }
    sums[end] += odds;
  }

  /** The sums as the odds of the likeliest ends. It leaves the sums empty. */
  private Walks take() {
    touched.sort(
        (int one, int other) ->
            sums[one] != sums[other] ? Double.compare(sums[other], sums[one]) : one - other);
    double least = sums[touched.getInt(0)] * LEAST_SHARE_OF_BEST;
    int[] ends = touched.intStream().limit(MOST_ENDS).filter(end -> sums[end] >= least).toArray();
    double total = Arrays.stream(ends).mapToDouble(end -> sums[end]).sum();
    Walks walks =
        new Walks(ends, Arrays.stream(ends).mapToDouble(end -> sums[end] / total).toArray());
    touched.forEach(end -> sums[end] = 0);
    touched.clear();
    return walks;
  }

  /** Inflation changes nothing once all ends are equally likely. */
  private static boolean isSettled(Walks walks) {
    return walks.odds[0] - walks.odds[walks.odds.length - 1] < SETTLED;
  }
}

package dev.variscope.engine.solve.bdd;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Literals;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order of variables: first the hubs that would hold one cluster too large together, then the
 * clusters, the most isolated first.
 *
 * @param hubs in the order in which they were taken out
 */
public record Clusters(List<Integer> hubs, List<Cluster> clusters) {
  /** Every hub costs another clustering. */
  private static final int MOST_HUBS = 100;

  /**
   * Variables that belong together.
   *
   * @param variables the heaviest, and then the others by the weight of their edge to it
   * @param isolation the mean share of a variable's edge weight that stays inside
   */
  public record Cluster(List<Integer> variables, double isolation) {}

  public static Clusters of(ConstraintGraph graph, Budget budget) {
    BitSet rest = new BitSet();
    rest.set(Literals.CONSTANT + 1, graph.variables());
    List<Integer> hubs = new ArrayList<>();
    while (true) {
      List<List<Integer>> found = MarkovClustering.of(graph, rest, budget);
      int half = Math.max(2, (graph.variables() - 1) / 2);
      Optional<List<Integer>> tooLarge =
          found.stream().filter(cluster -> cluster.size() > half).findAny();
      if (tooLarge.isEmpty() || hubs.size() == MOST_HUBS) {
        return new Clusters(
            List.copyOf(hubs),
            found.stream()
                .map(members -> cluster(graph, members, rest))
                .sorted(Comparator.comparingDouble(cluster -> -cluster.isolation()))
                .toList());
      }
      int hub = Collections.min(tooLarge.get(), graph.heaviestFirst());
      hubs.add(hub);
      rest.clear(hub);
    }
  }

  private static Cluster cluster(ConstraintGraph graph, List<Integer> members, BitSet rest) {
    int heaviest = Collections.min(members, graph.heaviestFirst());
    IntOpenHashSet inside = new IntOpenHashSet(members);
    double shares = 0;
    for (int variable : members) {
      Int2IntOpenHashMap edges = graph.edges[variable];
      long all = edges.keySet().intStream().filter(rest::get).mapToLong(edges::get).sum();
      shares +=
          all == 0
              ? 1
              : (double)
                      edges
                          .keySet()
                          .intStream()
                          .filter(inside::contains)
                          .mapToLong(edges::get)
                          .sum()
                  / (double) all;
    }
    Comparator<Integer> nearest =
        Comparator.comparingInt(
            variable ->
                variable == heaviest
                    ? Integer.MIN_VALUE
                    : -graph.edges[heaviest].get((int) variable));
    return new Cluster(
        members.stream().sorted(nearest.thenComparing(graph.heaviestFirst())).toList(),
        shares / members.size());
  }

  /** All variables of the network, from the top of the order. */
  public int[] order() {
    return Stream.of(
            Stream.of(Literals.CONSTANT),
            hubs.stream(),
            clusters.stream().flatMap(cluster -> cluster.variables().stream()))
        .flatMap(part -> part)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The same in the variables of a product. A cluster of helpers alone is left out. */
  public Clusters ofModel(Model model, Encoding encoding) {
    Map<Integer, List<Integer>> seenIn =
        IntStream.range(0, model.variables().size())
            .filter(variable -> !model.variable(variable).derived())
            .boxed()
            .collect(Collectors.groupingBy(variable -> encoding.view(variable).variable()));
    UnaryOperator<List<Integer>> seen =
        variables ->
            variables.stream()
                .flatMap(variable -> seenIn.getOrDefault(variable, List.of()).stream())
                .toList();
    return new Clusters(
        seen.apply(hubs),
        clusters.stream()
            .map(cluster -> new Cluster(seen.apply(cluster.variables()), cluster.isolation()))
            .filter(cluster -> !cluster.variables().isEmpty())
            .toList());
  }
}

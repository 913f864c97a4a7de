package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.solve.diagram.SumStore;
import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.network.NetworkCosts;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The least sum of every combination of a scope at once: a {@link Projection} whose diagrams carry
 * numbers.
 */
public final class SumProjection {
  private final LeastSums sums;
  private final Dnnf dnnf;
  private final NetworkCosts costs;
  private final List<Integer> scope;
  private final SumStore store;
  private final int root;

  public SumProjection(LeastSums sums, List<Integer> scope, Budget budget) {
    this.sums = sums;
    this.scope = scope;
    dnnf = sums.dnnf;
    costs = sums.costs;
    store = new SumStore(costs.encoding.sizes(scope), budget);
    root =
        sums.total() == Costs.INFINITE
            ? SumStore.NONE
            : DeepStack.call(2 * scope.size(), this::project);
  }

  /** The least sum of the products with the first columns of a row, or {@link Costs#INFINITE}. */
  public long least(int[] row, int length) {
    long sum = sums.total();
    int rest = root;
    for (int column = 0; column < length; column++) {
      sum += store.weight(rest, column, row[column]);
      rest = store.child(rest, column, row[column]);
    }
    return rest == SumStore.NONE ? Costs.INFINITE : sum;
  }

  private int project() {
    int[] diagrams = new int[dnnf.nodes()];
    Arrays.setAll(
        diagrams, node -> sums.up[node] == Costs.INFINITE ? SumStore.NONE : SumStore.ZERO);
    Map<Integer, IntArrayList> columnsOf = new HashMap<>();
    BitSet waiting = new BitSet();
    for (int column = scope.size() - 1; column >= 0; column--) {
      columnsOf
          .computeIfAbsent(
              costs.encoding.view(scope.get(column)).variable(), any -> new IntArrayList())
          .add(column);
    }
    columnsOf
        .keySet()
        .forEach(variable -> waiting.set(dnnf.firstLeaf[variable], dnnf.firstLeaf[variable + 1]));
    for (int node = waiting.nextSetBit(0); node >= 0; node = waiting.nextSetBit(node + 1)) {
      if (diagrams[node] != SumStore.NONE) {
        diagrams[node] =
            node < dnnf.leaves()
                ? leaf(node, Objects.requireNonNull(columnsOf.get(dnnf.leafVariables[node])))
                : inner(node, diagrams);
        for (int edge = dnnf.firstParent[node]; edge < dnnf.firstParent[node + 1]; edge++) {
          waiting.set(dnnf.parents[edge]);
        }
      }
    }
    return diagrams[dnnf.root()];
  }

  private int inner(int node, int[] diagrams) {
    int from = dnnf.firstChild[node];
    int to = dnnf.firstChild[node + 1];
    int result = SumStore.ZERO;
    for (int edge = from; edge < to; edge++) {
      int child = dnnf.children[edge];
      if (!dnnf.isDisjunction[node]) {
        result = store.plus(result, diagrams[child]);
      } else if (sums.up[child] == sums.up[node]) {
        result = diagrams[child];
        break;
      }
    }
    for (int edge = from; dnnf.isDisjunction[node] && edge < to; edge++) {
      result =
          store.least(
              result, diagrams[dnnf.children[edge]], sums.up[dnnf.children[edge]] - sums.up[node]);
    }
    return result;
  }

  private int leaf(int leaf, IntArrayList columns) {
    int variable = dnnf.leafVariables[leaf];
    int result = image(costs.cheapest(variable, dnnf.leafValues[leaf]), columns);
    for (int value : dnnf.leafValues[leaf].toArray()) {
      if (costs.of(variable, value) != Costs.INFINITE) {
        result =
            store.least(result, image(value, columns), costs.of(variable, value) - sums.up[leaf]);
      }
    }
    return result;
  }

  /**
   * The combinations that a network value stands for, each with what it costs beyond the cheapest.
   */
  private int image(int image, IntArrayList columns) {
    int rest = SumStore.ZERO;
    for (int column : columns) {
      int variable = scope.get(column);
      View view = costs.encoding.view(variable);
      int[] children = new int[view.size()];
      long[] edges = new long[view.size()];
      long least = costs.costs.of(variable, costs.cheapest(variable, image));
      for (int member : costs.cube.narrow(variable, view.fromNetwork(image)).toArray()) {
        children[member] = rest;
        edges[member] = costs.costs.of(variable, member) - least;
      }
      rest = store.node(column, children, edges);
    }
    return rest;
  }
}

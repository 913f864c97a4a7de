package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.network.NetworkCosts;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pass of a compiled model for least sums. It is {@link Pass} in the semiring of minimum and
 * plus, on plain longs, since searches make it thousands of times.
 */
public final class LeastSums {
  private static final long INFINITE = Costs.INFINITE;
  final Dnnf dnnf;
  final NetworkCosts costs;

  /** For each node the least sum of its own variables. */
  final long[] up;

  private long @Nullable [][] byImage;

  public LeastSums(Dnnf dnnf, NetworkCosts costs) {
    this.dnnf = dnnf;
    this.costs = costs;
    up = new long[dnnf.nodes()];
    for (int leaf = 0; leaf < dnnf.leaves(); leaf++) {
      up[leaf] =
          costs.of(
              dnnf.leafVariables[leaf],
              costs.cheapest(dnnf.leafVariables[leaf], dnnf.leafValues[leaf]));
    }
    for (int node = dnnf.leaves(); node < up.length; node++) {
      up[node] = dnnf.isDisjunction[node] ? least(node) : sum(node);
    }
  }

  private long least(int node) {
    long least = INFINITE;
    for (int edge = dnnf.firstChild[node]; edge < dnnf.firstChild[node + 1]; edge++) {
      least = Math.min(least, up[dnnf.children[edge]]);
    }
    return least;
  }

  private long sum(int node) {
    long sum = 0;
    for (int edge = dnnf.firstChild[node]; edge < dnnf.firstChild[node + 1]; edge++) {
      long part = up[dnnf.children[edge]];
      if (part == INFINITE) {
        return INFINITE;
      }
      sum += part;
    }
    return sum;
  }

  /** {@link Costs#INFINITE} without a product. */
  public long total() {
    return dnnf.isFalse() || up[dnnf.root()] == INFINITE
        ? INFINITE
        : up[dnnf.root()] + costs.constant();
  }

  /** A product with the least sum, of which there must be one. */
  public int[] product() {
    int[] solution = new int[dnnf.variables()];
    for (IntArrayList stack = IntArrayList.of(dnnf.root()); !stack.isEmpty(); ) {
      int node = stack.popInt();
      if (node < dnnf.leaves()) {
        solution[dnnf.leafVariables[node]] =
            costs.cheapest(dnnf.leafVariables[node], dnnf.leafValues[node]);
      } else if (dnnf.isDisjunction[node]) {
        int edge = dnnf.firstChild[node];
        while (up[dnnf.children[edge]] != up[node]) {
          edge++;
        }
        stack.add(dnnf.children[edge]);
      } else {
        stack.addElements(
            stack.size(),
            dnnf.children,
            dnnf.firstChild[node],
            dnnf.firstChild[node + 1] - dnnf.firstChild[node]);
      }
    }
    return costs.product(solution);
  }

  /** For each value of a model's variable, the least sum of the products that have it. */
  public long[] byValue(int variable) {
    long[][] sums = byImage == null ? down() : byImage;
    byImage = sums;
    View view = costs.encoding.view(variable);
    long[] least = new long[view.size()];
    Arrays.fill(least, INFINITE);
    for (int value : costs.cube.narrow(variable, ValueSet.all(view.size())).toArray()) {
      for (int image : view.toNetwork(value).toArray()) {
        long sum = sums[view.variable()][image];
        if (sum != INFINITE) {
          least[value] =
              Math.min(
                  least[value],
                  !view.isWeighted()
                      ? sum
                      : sum
                          + costs.costs.of(variable, value)
                          - costs.costs.of(variable, costs.cheapest(variable, image)));
        }
      }
    }
    return least;
  }

  private long[][] down() {
    long[][] sums = new long[dnnf.variables()][];
    for (int variable = 0; variable < sums.length; variable++) {
      sums[variable] = new long[costs.encoding.network().size(variable)];
      Arrays.fill(sums[variable], INFINITE);
    }
    // For each node, the least sum of the products that use it.
    long[] through = new long[up.length];
    Arrays.fill(through, INFINITE);
    for (int node = dnnf.root(); node >= 0; node--) {
      long own = node == dnnf.root() ? total() : through[node];
      if (own != INFINITE && node < dnnf.leaves()) {
        int variable = dnnf.leafVariables[node];
        for (int value : dnnf.leafValues[node].toArray()) {
          long cost = costs.of(variable, value);
          sums[variable][value] =
              Math.min(sums[variable][value], cost == INFINITE ? INFINITE : own - up[node] + cost);
        }
      }
      for (int edge = dnnf.firstChild[node];
          own != INFINITE && edge < dnnf.firstChild[node + 1];
          edge++) {
        int child = dnnf.children[edge];
        if (up[child] != INFINITE) {
          through[child] =
              Math.min(through[child], dnnf.isDisjunction[node] ? own - up[node] + up[child] : own);
        }
      }
    }
    return sums;
  }
}

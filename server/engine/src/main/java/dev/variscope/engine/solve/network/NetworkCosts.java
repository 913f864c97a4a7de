package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import java.util.Arrays;
import java.util.Objects;

/**
 * {@link Costs} as a network sees them within a cube. A value that stands for a class costs what
 * its cheapest allowed member does.
 */
public final class NetworkCosts {
  public final Encoding encoding;
  public final Cube cube;
  public final Costs costs;

  /** Null for a variable whose values all cost nothing. */
  private final long[][] sums;

  private long constant;

  public NetworkCosts(Encoding encoding, Cube cube, Costs costs) {
    this.encoding = encoding;
    this.cube = cube;
    this.costs = costs;
    constant = costs.constant();
    sums = new long[encoding.network().variables()][];
    for (int variable : costs.variables()) {
      add(variable, encoding.view(variable), Objects.requireNonNull(costs.numbers(variable)));
    }
    for (Formula.In choice : cube.choices()) {
      View view = encoding.view(choice.variable());
      ValueSet allowed = view.toNetwork(choice.values());
      long[] sum = own(view.variable());
      for (int value = 0; value < sum.length; value++) {
        sum[value] = allowed.contains(value) ? sum[value] : Costs.INFINITE;
      }
    }
  }

  private long[] own(int variable) {
    if (sums[variable] == null) {
      sums[variable] = new long[encoding.network().size(variable)];
    }
    return sums[variable];
  }

  private void add(int variable, View view, long[] numbers) {
    long[] sum = own(view.variable());
    if (view.isWeighted()) {
      for (int image = 0; image < sum.length; image++) {
        int member = cheapest(variable, image);
        sum[image] += member < 0 ? 0 : numbers[member];
      }
      return;
    }
    // Counting from the first value spares a walk over all other members of a large group.
    constant += numbers[0];
    for (int value = 1; value < numbers.length; value++) {
      ValueSet images = view.toNetwork(value);
      for (int image = images.first(); image >= 0; image = images.next(image)) {
        sum[image] += numbers[value] - numbers[0];
      }
    }
  }

  /** The cheapest allowed value of a model's variable that a network value stands for, or -1. */
  public int cheapest(int variable, int image) {
    ValueSet members = cube.narrow(variable, encoding.view(variable).fromNetwork(image));
    int best = members.first();
    for (int member = best; member >= 0; member = members.next(member)) {
      best = costs.of(variable, member) < costs.of(variable, best) ? member : best;
    }
    return best;
  }

  /** What every solution costs besides its values. */
  public long constant() {
    return constant;
  }

  /** {@link Costs#INFINITE} outside the cube. */
  public long of(int networkVariable, int value) {
    long[] sum = sums[networkVariable];
    return sum == null ? 0 : sum[value];
  }

  /** The cheapest of some values, of which there is at least one. */
  public int cheapest(int networkVariable, ValueSet values) {
    long[] sum = sums[networkVariable];
    int best = values.first();
    for (int value = sum == null ? -1 : values.next(best); value >= 0; value = values.next(value)) {
      best = of(networkVariable, value) < of(networkVariable, best) ? value : best;
    }
    return best;
  }

  /** The cheapest product that a solution stands for. */
  public int[] product(int[] solution) {
    int[] product = new int[encoding.views().size()];
    Arrays.setAll(
        product,
        variable -> {
          View view = encoding.view(variable);
          return view.isWeighted()
              ? cheapest(variable, solution[view.variable()])
              : view.fromNetwork(solution[view.variable()]).first();
        });
    return product;
  }
}

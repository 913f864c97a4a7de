package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.network.NetworkCosts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts the products whose sum lies in a range, by a {@link Pass} that keeps how often each
 * partial sum occurs. That is hard in general, so it ends with its budget.
 */
public final class SumCounter implements Semiring<List<SumCounter.Sums>> {
  /**
   * Rising sums, and the ways to reach each. A value of the pass is a list of these, as factors
   * that are multiplied only when need be.
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  record Sums(long[] sums, BigInteger[] ways) {
    int size() {
      return sums.length;
    }
  }

  private static final Sums NONE = new Sums(new long[0], new BigInteger[0]);

  private final Budget budget;

  /**
   * A partial sum further than this above the least of its kind is part of no product in the range.
   */
  private final long slack;

  private SumCounter(long slack, Budget budget) {
    this.slack = slack;
    this.budget = budget;
  }

  public static BigInteger count(Dnnf dnnf, NetworkCosts costs, long min, long max, Budget budget) {
    long least = new LeastSums(dnnf, costs).total();
    if (least > max) {
      return BigInteger.ZERO;
    }
    SumCounter counter = new SumCounter(max - least, budget);
    Map<Integer, List<Integer>> classes = new HashMap<>();
    IntStream.range(0, costs.encoding.views().size())
        .filter(variable -> costs.encoding.view(variable).isWeighted())
        .forEach(
            variable ->
                classes
                    .computeIfAbsent(
                        costs.encoding.view(variable).variable(), any -> new ArrayList<>())
                    .add(variable));
    Sums all =
        counter.multiplied(
            new Pass<>(
                    dnnf,
                    counter,
                    (variable, values) ->
                        List.of(
                            counter.leaf(
                                costs,
                                variable,
                                values,
                                classes.getOrDefault(variable, List.of()))),
                    budget)
                .total());
    return IntStream.range(0, all.size())
        .filter(
            at -> min <= all.sums[at] + costs.constant() && all.sums[at] + costs.constant() <= max)
        .mapToObj(at -> all.ways[at])
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private Sums leaf(
      NetworkCosts costs, int networkVariable, ValueSet values, List<Integer> withClasses) {
    List<Sums> images = new ArrayList<>();
    for (int image : values.toArray()) {
      if (costs.of(networkVariable, image) != Costs.INFINITE) {
        Sums own = single(costs.of(networkVariable, image));
        for (int variable : withClasses) {
          long least = costs.costs.of(variable, costs.cheapest(variable, image));
          List<Sums> members =
              Arrays.stream(
                      costs
                          .cube
                          .narrow(variable, costs.encoding.view(variable).fromNetwork(image))
                          .toArray())
                  .mapToObj(member -> single(costs.costs.of(variable, member) - least))
                  .toList();
          own = product(own, union(members::get, 0, members.size()));
        }
        images.add(own);
      }
    }
    return union(images::get, 0, images.size());
  }

  private static Sums single(long sum) {
    return new Sums(new long[] {sum}, new BigInteger[] {BigInteger.ONE});
  }

  @Override
  public List<Sums> zero() {
    return List.of(NONE);
  }

  @Override
  public List<Sums> plus(List<Sums> one, List<Sums> other) {
    Sums sums = merged(multiplied(one), multiplied(other));
    budget.hold(24L * sums.size());
    return List.of(sums);
  }

  @Override
  public List<Sums> times(List<Sums> one, List<Sums> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }

  @Override
  public List<Sums> divide(List<Sums> product, List<Sums> factor) {
    throw new UnsupportedOperationException("sums are only passed up");
  }

  private Sums multiplied(List<Sums> factors) {
    return factors.stream()
        .sorted(Comparator.comparingInt(Sums::size))
        .reduce(this::product)
        .orElseThrow();
  }

  private Sums product(Sums one, Sums other) {
    if (one.size() > other.size()) {
      return product(other, one);
    }
    return union(
        at -> {
          int size =
              Arrays.binarySearch(other.sums, other.sums[0] + slack - (one.sums[at] - one.sums[0]));
          size = size < 0 ? -size - 1 : size + 1;
          Sums shifted = new Sums(new long[size], new BigInteger[size]);
          budget.step(4L * size + 8);
          for (int index = 0; index < size; index++) {
            shifted.sums[index] = other.sums[index] + one.sums[at];
            shifted.ways[index] = COUNTS.times(other.ways[index], one.ways[at]);
          }
          return shifted;
        },
        0,
        one.size());
  }

  private Sums union(IntFunction<Sums> parts, int from, int to) {
    return to - from <= 1
        ? (to == from ? NONE : parts.apply(from))
        : merged(union(parts, from, (from + to) >>> 1), union(parts, (from + to) >>> 1, to));
  }

  private Sums merged(Sums one, Sums other) {
    int most = one.size() + other.size();
    budget.step(4L * most + 8);
    budget.hold(64L * most);
    long[] sums = new long[most];
    BigInteger[] ways = new BigInteger[most];
    int size = 0;
    for (int left = 0, right = 0; left + right < most; ) {
      boolean first =
          right == other.size() || (left < one.size() && one.sums[left] <= other.sums[right]);
      long sum = first ? one.sums[left] : other.sums[right];
      BigInteger count = first ? one.ways[left++] : other.ways[right++];
      if (size > 0 && sums[size - 1] == sum) {
        ways[size - 1] = ways[size - 1].add(count);
      } else if (size == 0 || sum - sums[0] <= slack) {
        sums[size] = sum;
        ways[size++] = count;
      }
    }
    budget.hold(-64L * most);
    return new Sums(Arrays.copyOf(sums, size), Arrays.copyOf(ways, size));
  }
}

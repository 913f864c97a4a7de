package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Counts the products for each number that some two-valued variables spell in binary. A node's
 * value maps the part of the number that the node decides to a count.
 */
public final class NumberCounter implements Semiring<Map<Integer, BigInteger>> {
  private final Budget budget;

  private NumberCounter(Budget budget) {
    this.budget = budget;
  }

  /** Returns the products within a cube by their numbers. The weightiest digit comes first. */
  public static Map<Integer, BigInteger> count(
      Dnnf dnnf, Encoding encoding, Cube cube, List<Integer> digits, Budget budget) {
    NumberCounter counts = new NumberCounter(budget);
    ClassSizes sizes = new ClassSizes(encoding, cube);
    return new Pass<>(
            dnnf,
            counts,
            (variable, values) -> {
              int[] own =
                  IntStream.range(0, digits.size())
                      .filter(at -> encoding.view(digits.get(at)).variable() == variable)
                      .toArray();
              if (own.length == 0) {
                return Map.of(0, sizes.of(variable, values));
              }
              Map<Integer, BigInteger> all = Map.of();
              for (int value : values.toArray()) {
                Map<Integer, BigInteger> one = Map.of(0, sizes.of(variable, ValueSet.of(value)));
                for (int at : own) {
                  // A network value can stand for both values of a digit, which then share its
                  // count.
                  ValueSet members =
                      cube.narrow(digits.get(at), encoding.view(digits.get(at)).fromNetwork(value));
                  Map<Integer, BigInteger> spelt = new HashMap<>();
                  one.forEach(
                      (number, count) ->
                          Arrays.stream(members.toArray())
                              .forEach(
                                  digit ->
                                      spelt.put(
                                          number | digit << (digits.size() - 1 - at),
                                          count.divide(BigInteger.valueOf(members.size())))));
                  one = spelt;
                }
                all = counts.plus(all, one);
              }
              return all;
            },
            budget)
        .total();
  }

  @Override
  public Map<Integer, BigInteger> zero() {
    return Map.of();
  }

  @Override
  public Map<Integer, BigInteger> plus(
      Map<Integer, BigInteger> left, Map<Integer, BigInteger> right) {
    budget.step(8L * (left.size() + right.size()));
    Map<Integer, BigInteger> sum = new HashMap<>(left);
    right.forEach((number, count) -> sum.merge(number, count, BigInteger::add));
    return sum;
  }

  @Override
  public Map<Integer, BigInteger> times(
      Map<Integer, BigInteger> left, Map<Integer, BigInteger> right) {
    budget.step(8L * left.size() * right.size());
    Map<Integer, BigInteger> product = new HashMap<>();
    left.forEach(
        (one, count) ->
            right.forEach((other, factor) -> product.put(one | other, count.multiply(factor))));
    return product;
  }

  @Override
  public Map<Integer, BigInteger> divide(
      Map<Integer, BigInteger> product, Map<Integer, BigInteger> factor) {
    throw new UnsupportedOperationException("numbers are counted by the pass up alone");
  }

  @Override
  public long bytes(Map<Integer, BigInteger> counts) {
    return 64 + 100L * counts.size();
  }
}

package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.diagram.Draws;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.View;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Counts the products within a cube: in all, and for every value at once. */
public final class ProductCounter {
  private final Encoding encoding;
  private final Cube cube;
  private final ClassSizes sizes;
  private final Pass<BigInteger> pass;

  /** For each network value, the products that have it. */
  private BigInteger @Nullable [][] byValue;

  public ProductCounter(Dnnf dnnf, Encoding encoding, Cube cube, Budget budget) {
    this.encoding = encoding;
    this.cube = cube;
    sizes = new ClassSizes(encoding, cube);
    pass = new Pass<>(dnnf, Semiring.COUNTS, sizes::of, budget);
  }

  public static BigInteger count(Dnnf dnnf, Encoding encoding, Cube cube, Budget budget) {
    return new ProductCounter(dnnf, encoding, cube, budget).total();
  }

  public BigInteger total() {
    return pass.total();
  }

  /** The products in which a variable of the model has this value. */
  public BigInteger products(int variable, int value) {
    View view = encoding.view(variable);
    ValueSet images = view.toNetwork(value);
    if (images.isEmpty() || cube.narrow(variable, ValueSet.of(value)).isEmpty()) {
      return BigInteger.ZERO;
    }
    byValue = byValue == null ? countByValue() : byValue;
    BigInteger sum = BigInteger.ZERO;
    for (int image : images.toArray()) {
      sum = sum.add(byValue[view.variable()][image]);
    }
    return sum.divide(
        BigInteger.valueOf(cube.narrow(variable, view.fromNetwork(images.first())).size()));
  }

  private BigInteger[][] countByValue() {
    BigInteger[][] counts = new BigInteger[encoding.network().variables()][];
    for (int variable = 0; variable < counts.length; variable++) {
      counts[variable] = new BigInteger[encoding.network().size(variable)];
      Arrays.fill(counts[variable], BigInteger.ZERO);
    }
    pass.down(
        (variable, values, completions) -> {
          for (int value : values.toArray()) {
            counts[variable][value] =
                counts[variable][value].add(
                    completions.multiply(sizes.of(variable, ValueSet.of(value))));
          }
        });
    return counts;
  }

  /**
   * The values of some variables in one of the products, each of which is equally likely. There
   * must be one.
   */
  public int[] draw(List<Integer> variables, Random random) {
    int[] solution = new int[encoding.network().variables()];
    pass.descend(
        counts -> Draws.weighted(counts, random),
        (variable, values) -> {
          int[] each = values.toArray();
          solution[variable] =
              each[
                  each.length == 1
                      ? 0
                      : Draws.weighted(
                          Arrays.stream(each)
                              .mapToObj(value -> sizes.of(variable, ValueSet.of(value)))
                              .toList(),
                          random)];
        });
    return variables.stream()
        .mapToInt(
            variable -> {
              View view = encoding.view(variable);
              int[] members =
                  cube.narrow(variable, view.fromNetwork(solution[view.variable()])).toArray();
              return members[random.nextInt(members.length)];
            })
        .toArray();
  }
}

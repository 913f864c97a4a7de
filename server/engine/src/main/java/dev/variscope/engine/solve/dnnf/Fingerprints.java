package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.View;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * For each value of each variable, a hash of the set of ways to complete it to a product.
 *
 * <p>Every value gets a random weight, and the products' polynomial is differentiated by each
 * weight, modulo a prime, in one pass up and one down. Equal sets have equal fingerprints, so
 * different fingerprints prove a difference. The first of two values weighs 1, which gives
 * interchangeable members of a group equal fingerprints too.
 */
public final class Fingerprints {
  private static final long PRIME = (1L << 61) - 1;

  /** Keeps the sum of a class's weights below the prime, so that it has an inverse. */
  private static final long WEIGHTS_BELOW = 1L << 44;

  private static final Semiring<Long> MODULAR =
      new Semiring<>() {
        @Override
        public Long zero() {
          return 0L;
        }

        @Override
        public Long plus(Long one, Long other) {
          return add(one, other);
        }

        @Override
        public Long times(Long one, Long other) {
          return multiply(one, other);
        }

        @Override
        public Long divide(Long product, Long factor) {
          return multiply(product, inverse(factor));
        }
      };

  private final Encoding encoding;
  private final long[][] weights;
  private final ValueSet[] possible;

  /** For each network value its weight, and later the weighted sum of the products that have it. */
  private final long[][] sums;

  private final long total;

  public Fingerprints(Dnnf dnnf, Encoding encoding, Model model, Budget budget) {
    this.encoding = encoding;
    weights = new long[encoding.views().size()][];
    possible = new ValueSet[dnnf.variables()];
    Arrays.fill(possible, ValueSet.EMPTY);
    sums = new long[dnnf.variables()][];
    for (int variable = 0; variable < sums.length; variable++) {
      sums[variable] = new long[encoding.network().size(variable)];
      Arrays.fill(sums[variable], 1);
    }
    SplittableRandom random = new SplittableRandom(0);
    for (int variable = 0; variable < weights.length; variable++) {
      weigh(variable, model.variable(variable).derived(), random);
    }
    Pass<Long> pass = new Pass<>(dnnf, MODULAR, this::weight, budget);
    total = pass.total();
    long[][] completions =
        Arrays.stream(sums).map(values -> new long[values.length]).toArray(long[][]::new);
    pass.down(
        (variable, values, ways) -> {
          possible[variable] = possible[variable].or(values);
          for (int value : values.toArray()) {
            completions[variable][value] = add(completions[variable][value], ways);
          }
        });
    for (int variable = 0; variable < sums.length; variable++) {
      for (int value = 0; value < sums[variable].length; value++) {
        sums[variable][value] = multiply(sums[variable][value], completions[variable][value]);
      }
    }
  }

  public boolean isPossible(int variable, int value) {
    View view = encoding.view(variable);
    return view.toNetwork(value).intersects(possible[view.variable()]);
  }

  /** The fingerprint of a possible value. */
  public long of(int variable, int value) {
    View view = encoding.view(variable);
    if (view.size() == 2 && value == 0 && !view.isWeighted()) {
      // The same number as below, without a walk over all the other members of a large group.
      return add(total, PRIME - sum(view, 1));
    }
    return multiply(
        sum(view, value), inverse(classWeight(variable, view.toNetwork(value).first())));
  }

  private long sum(View view, int value) {
    long sum = 0;
    for (int image : view.toNetwork(value).toArray()) {
      sum = add(sum, sums[view.variable()][image]);
    }
    return sum;
  }

  private void weigh(int variable, boolean derived, SplittableRandom random) {
    View view = encoding.view(variable);
    weights[variable] = new long[view.size()];
    for (int value = 0; value < view.size(); value++) {
      boolean neutral = derived || (view.size() == 2 && value == 0);
      weights[variable][value] = neutral ? 1 : random.nextLong(2, WEIGHTS_BELOW);
    }
    long[] products = sums[view.variable()];
    ValueSet weighed = view.size() == 2 ? view.toNetwork(1) : ValueSet.all(products.length);
    for (int image : weighed.toArray()) {
      products[image] = multiply(products[image], classWeight(variable, image));
    }
  }

  private long weight(int variable, ValueSet values) {
    long sum = 0;
    for (int value : values.toArray()) {
      sum = add(sum, sums[variable][value]);
    }
    return sum;
  }

  private long classWeight(int variable, int networkValue) {
    long sum = 0;
    for (int value : encoding.view(variable).fromNetwork(networkValue).toArray()) {
      sum += weights[variable][value];
    }
    return sum;
  }

  private static long add(long a, long b) {
    return a + b >= PRIME ? a + b - PRIME : a + b;
  }

  private static long multiply(long a, long b) {
    long low = a * b;
    return add(low & PRIME, (Math.multiplyHigh(a, b) << 3) | (low >>> 61));
  }

  /** By Fermat's little theorem. */
  private static long inverse(long number) {
    long inverse = 1;
    long square = number;
    for (long exponent = PRIME - 2; exponent != 0 && square != 1; exponent >>>= 1) {
      inverse = (exponent & 1) == 0 ? inverse : multiply(inverse, square);
      square = multiply(square, square);
    }
    return inverse;
  }
}

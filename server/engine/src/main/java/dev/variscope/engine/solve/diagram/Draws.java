package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.control.DeepStack;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Exactly uniform choices among very many. */
public final class Draws {
  private Draws() {}

  /** A number from 0 up to a positive bound, which is left out. */
  public static BigInteger below(BigInteger bound, Random random) {
    BigInteger number = new BigInteger(bound.bitLength(), random);
    while (number.compareTo(bound) >= 0) {
      number = new BigInteger(bound.bitLength(), random);
    }
    return number;
  }

  /** A position, with a chance that is in proportion to its weight. */
  public static int weighted(List<BigInteger> weights, Random random) {
    BigInteger left = below(weights.stream().reduce(BigInteger.ZERO, BigInteger::add), random);
    int at = 0;
    for (; left.compareTo(weights.get(at)) >= 0; at++) {
      left = left.subtract(weights.get(at));
    }
    return at;
  }

  /** Draws rows of a diagram; null if it has none. */
  public static @Nullable Supplier<int[]> of(Diagram diagram, Random random) {
    RowCounter counter = new RowCounter(diagram.store());
    BigInteger rows =
        DeepStack.call(diagram.store().columns(), () -> counter.count(diagram.root(), 0));
    return rows.signum() == 0 ? null : () -> counter.rowAt(diagram.root(), below(rows, random));
  }
}

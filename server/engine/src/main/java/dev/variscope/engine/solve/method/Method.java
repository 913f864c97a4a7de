package dev.variscope.engine.solve.method;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.diagram.Diagram;
import dev.variscope.engine.solve.network.Cube;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A way to answer queries on one model under one filter. */
public interface Method {
  /** An exact count. */
  record Counted(BigInteger value, Work work) {}

  /** A scope's combinations, with their columns in the order of {@code scope}. */
  record Projected(List<Integer> scope, Diagram diagram, Work work) {}

  /**
   * What the filter leaves of some variables.
   *
   * @param counts for each variable and value its products; empty if they were not counted
   */
  record Values(
      List<ValueSet> possible,
      List<List<BigInteger>> counts,
      Optional<BigInteger> products,
      Work work) {}

  Strategy strategy();

  /** A product within a cube, or null. The filter plays no part. */
  int @Nullable [] product(Cube cube, Cancellation cancellation);

  /** Whether there is a product within a cube. The filter plays no part. */
  default boolean exists(Cube cube, Cancellation cancellation) {
    return product(cube, cancellation) != null;
  }

  /**
   * The rows of a scope from the start, or after a row. One diagram of them all is worth {@code
   * steps}.
   */
  RowSource rows(
      List<Integer> scope, int @Nullable [] after, long steps, Cancellation cancellation);

  /** The combinations of a scope as one diagram, in the scope's order or in any that suits. */
  Projected project(List<Integer> scope, boolean anyOrder, Cancellation cancellation);

  Counted countCombinations(List<Integer> scope, Cancellation cancellation);

  Counted countProducts(Cancellation cancellation);

  Values values(List<Integer> variables, boolean counts, Cancellation cancellation);
}

package dev.variscope.engine.solve.network;

import org.jspecify.annotations.Nullable;

/**
 * What a search for a least sum is to find.
 *
 * @param limit no product with a greater sum is wanted
 * @param anyWillDo whether the search may stop at the first product within the limit
 * @param outside the product must not lie in this cube; null for none
 */
public record Goal(long limit, boolean anyWillDo, @Nullable Cube outside, Listener listener) {
  public static final Goal LEAST = new Goal(Costs.INFINITE - 1, false, null, new Listener() {});

  /** A product and its sum. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Found(int[] product, long sum) {}

  /** Hears how a search goes, so that its caller has something if it is stopped. */
  public interface Listener {
    default void found(Found product) {}

    /** No wanted product has a smaller sum. */
    default void bound(long sum) {}
  }

  /** A product with a sum of at most 0, outside the same cube. */
  public Goal feasible(boolean any) {
    return new Goal(0, any, outside, LEAST.listener);
  }

  public Goal below(long sum) {
    return new Goal(Math.min(limit, sum - 1), anyWillDo, outside, listener);
  }
}

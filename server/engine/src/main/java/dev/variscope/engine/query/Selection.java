package dev.variscope.engine.query;

import dev.variscope.engine.diagram.Diagram;
import dev.variscope.engine.diagram.RangeCursor;
import dev.variscope.engine.plan.Method;
import dev.variscope.engine.plan.RowSource;
import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which of a scope's combinations a listing has.
 *
 * @param invalid whether they are those that are not valid
 * @param shard which of the shards, from 1. A shard is a run of the sorted rows, and the lengths of
 *     any two differ by at most one
 * @param skip how many of the shard's first rows are ignored
 */
public record Selection(boolean invalid, int shard, int shards, BigInteger skip) {
  /** Every valid combination. */
  public static final Selection ALL = new Selection(false, 1, 1, BigInteger.ZERO);

  public Selection {
    if (shard < 1 || shard > shards) {
      throw new IllegalArgumentException("there is no shard " + shard + " of " + shards);
    }
    if (skip.signum() < 0) {
      throw new IllegalArgumentException("cannot skip " + skip + " rows");
    }
  }

  /** How many of all rows the first so many shards have. */
  BigInteger rowsIn(int firstShards, BigInteger total) {
    return total.multiply(BigInteger.valueOf(firstShards)).divide(BigInteger.valueOf(shards));
  }

  /** The selected rows of a scope whose valid combinations are there as a whole. */
  RowSource rows(Method.Projected valid, int @Nullable [] after) {
    Diagram set = invalid ? valid.diagram().complement() : valid.diagram();
    BigInteger all = set.count();
    BigInteger from = rowsIn(shard - 1, all);
    BigInteger to = rowsIn(shard, all);
    return new RowSource(
        new RangeCursor(set, from.add(skip), to, after),
        valid::work,
        () -> Optional.of(to.subtract(from)));
  }

  // Written out, as a record's own take long to link and every command needs these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selection that
        && invalid == that.invalid
        && shard == that.shard
        && shards == that.shards
        && skip.equals(that.skip);
  }

  @Override
  public int hashCode() {
    return Objects.hash(invalid, shard, shards, skip);
  }
}

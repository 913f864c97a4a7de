package dev.variscope.engine.query;

import java.math.BigInteger;
import java.util.Objects;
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

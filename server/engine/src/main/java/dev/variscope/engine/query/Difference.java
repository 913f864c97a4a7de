package dev.variscope.engine.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.question.Diff;
import java.math.BigInteger;

/**
 * How the valid combinations of a scope differ between two models. Variables and values are matched
 * by name. A column has the newer model's values, and then those that only the older one has.
 *
 * @param kept the number of combinations that are valid in both
 */
public record Difference(Combinations added, Combinations removed, BigInteger kept) {
  /** Compares the answers to two queries whose scopes have the same names in the same order. */
  public static Difference between(
      Engine older, Query olderQuery, Engine newer, Query newerQuery, Cancellation cancellation) {
    return newer
        .ask(
            new Diff(
                newer.context(newerQuery),
                newerQuery.scope(),
                older,
                older.context(olderQuery),
                olderQuery.scope()),
            cancellation)
        .difference();
  }
}

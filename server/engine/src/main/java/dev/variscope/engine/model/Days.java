package dev.variscope.engine.model;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An unbroken run of days, with both ends. An open end is {@link LocalDate#MIN} or {@link
 * LocalDate#MAX}.
 */
public record Days(LocalDate from, LocalDate until) {
  public static final Days ALWAYS = new Days(LocalDate.MIN, LocalDate.MAX);

  public Days {
    if (until.isBefore(from)) {
      throw new IllegalArgumentException("the last day " + until + " is before the first, " + from);
    }
  }

  public boolean isAlways() {
    return equals(ALWAYS);
  }

  public boolean intersects(Days other) {
    return !from.isAfter(other.until) && !other.from.isAfter(until);
  }

  /** The days that two intersecting runs share. */
  public Days and(Days other) {
    return new Days(
        from.isAfter(other.from) ? from : other.from,
        until.isBefore(other.until) ? until : other.until);
  }

  /** The first day in ISO form, or empty for an open end. */
  public String fromText() {
    return from.equals(LocalDate.MIN) ? "" : from.toString();
  }

  /** The last day in ISO form, or empty for an open end. */
  public String untilText() {
    return until.equals(LocalDate.MAX) ? "" : until.toString();
  }

  /** As in the rule language: {@code from 2026-06-01 until 2026-06-30}; empty for always. */
  @Override
  public String toString() {
    return ((fromText().isEmpty() ? "" : "from " + from)
            + (untilText().isEmpty() ? "" : " until " + until))
        .strip();
  }

  /** Returns some runs as {@code until 2027-03-31; from 2027-07-01}, or as {@code always}. */
  public static String text(List<Days> runs) {
    return runs.stream()
        .map(run -> run.isAlways() ? "always" : run.toString())
        .collect(Collectors.joining("; "));
  }

  /**
   * Returns a day as {@code 2027-03-01} and a run as {@code 2027-01-01..2027-06-30}; empty for
   * always.
   */
  public String asSpan() {
    return isAlways() ? "" : from.equals(until) ? fromText() : fromText() + ".." + untilText();
  }

  /**
   * Returns the run as the choice of a day in it: {@code on 2027-03-01}, or {@code on a day from
   * 2027-01-01}.
   */
  public String asked() {
    return from.equals(until) ? "on " + from : "on a day " + this;
  }

  // Written out, as a record's own take long to link and every command needs these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Days days && from.equals(days.from) && until.equals(days.until);
  }

  @Override
  public int hashCode() {
    return 31 * from.hashCode() + until.hashCode();
  }
}

package dev.variscope.engine.format.uvl;

import dev.variscope.engine.model.Relation;
import java.util.Arrays;

/** Bounds on an integer, which may be infinite. A condition is 0 or 1. */
record Interval(double min, double max) {
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final Interval EITHER = new Interval(0, 1);

  /** Beyond this, a double may have been rounded. */
  private static final double EXACT = 1L << 52;

  static Interval of(long value) {
    return outward((double) value, (double) value);
  }

  private static Interval outward(double min, double max) {
    return new Interval(
        Math.abs(min) < EXACT ? min : Math.nextDown(min),
        Math.abs(max) < EXACT ? max : Math.nextUp(max));
  }

  static Interval truth(boolean certain, boolean possible) {
    return new Interval(certain ? 1 : 0, possible ? 1 : 0);
  }

  Interval plus(Interval other) {
    return outward(min + other.min, max + other.max);
  }

  Interval negated() {
    return new Interval(-max, -min);
  }

  Interval not() {
    return new Interval(1 - max, 1 - min);
  }

  Interval least(Interval other) {
    return new Interval(Math.min(min, other.min), Math.min(max, other.max));
  }

  Interval greatest(Interval other) {
    return new Interval(Math.max(min, other.min), Math.max(max, other.max));
  }

  Interval times(Interval other) {
    double[] corners = {
      times(min, other.min), times(min, other.max), times(max, other.min), times(max, other.max)
    };
    Arrays.sort(corners);
    return outward(corners[0], corners[3]);
  }

  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  Interval over(Interval other) {
    return other.min == other.max && other.min > 0
        ? outward(Math.floor(min / other.min), Math.ceil(max / other.min))
        : ALL;
  }

  Interval remainder() {
    double size = Math.max(-min, max);
    return new Interval(-size, size);
  }

  /** Whether this stands in a relation to 0. */
  Interval compare(Relation relation) {
    return switch (relation) {
      case EQUAL -> truth(min == 0 && max == 0, min <= 0 && max >= 0);
      case NOT_EQUAL -> compare(Relation.EQUAL).not();
      case LESS -> truth(max < 0, min < 0);
      case GREATER_OR_EQUAL -> compare(Relation.LESS).not();
      case GREATER -> truth(min > 0, max > 0);
      case LESS_OR_EQUAL -> compare(Relation.GREATER).not();
    };
  }
}

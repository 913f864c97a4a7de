package dev.variscope.engine.format.uvl;

import dev.variscope.engine.format.features.Condition;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Relation;
import java.math.BigDecimal;

/**
 * A quotient of two {@link Decimal}s, so that division is exact. A comparison is false where a
 * divisor is 0. An operation uses up its operands.
 */
record Fraction(Decimal above, Decimal below) {
  private static final int MOST_NODES = 100_000;

  static Fraction of(Decimal number) {
    return new Fraction(number, Decimal.of(BigDecimal.ONE));
  }

  private boolean isWhole() {
    BigDecimal divisor = below.constant();
    return divisor != null && divisor.compareTo(BigDecimal.ONE) == 0;
  }

  Fraction plus(Fraction other, Place place) {
    if (isWhole() && other.isWhole()) {
      above.add(other.above);
      return this;
    }
    Decimal sum = above.times(other.below, place);
    sum.add(other.above.times(below, place));
    return checked(sum, below.times(other.below, place), place);
  }

  Fraction negated(Place place) {
    return new Fraction(above.negated(place), below);
  }

  Fraction times(Fraction other, Place place) {
    return new Fraction(above.times(other.above, place), below.times(other.below, place));
  }

  Fraction over(Fraction other, Place place) {
    // The divisor's own divisor stays below the line too, since it must not be 0.
    return other.isWhole()
        ? new Fraction(above, below.times(other.above, place))
        : checked(
            above.times(other.below, place).times(other.below, place),
            below.times(other.above, place).times(other.below, place),
            place);
  }

  Fraction floor(Place place) {
    return checked(above.floorOver(below, place), Decimal.of(BigDecimal.ONE), place);
  }

  /** These operations repeat their operands, so a nest of them would grow exponentially. */
  private static Fraction checked(Decimal above, Decimal below, Place place) {
    if (above.size() + below.size() > MOST_NODES) {
      throw new InputException(
          place,
          "the calculation is too large once it has a common denominator; split the constraint");
    }
    return new Fraction(above, below);
  }

  Condition compare(Relation relation, Fraction other, Place place) {
    if (isWhole() && other.isWhole()) {
      return above.compare(relation, other.above, place);
    }
    Decimal left = above.times(other.below, place);
    Decimal right = other.above.times(below, place);
    Decimal common = below.times(other.below, place);
    BigDecimal fixed = common.constant();
    if (fixed != null) {
      return fixed.signum() == 0
          ? Condition.of(Formula.FALSE, 1, place)
          : fixed.signum() > 0
              ? left.compare(relation, right, place)
              : right.compare(relation, left, place);
    }
    Decimal zero = Decimal.of(BigDecimal.ZERO);
    return common
        .compare(Relation.GREATER, zero, place)
        .join(Condition.Chain.AND, left.compare(relation, right, place), place)
        .join(
            Condition.Chain.OR,
            common
                .compare(Relation.LESS, zero, place)
                .join(Condition.Chain.AND, right.compare(relation, left, place), place),
            place);
  }
}

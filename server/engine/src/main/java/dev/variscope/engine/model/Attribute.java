package dev.variscope.engine.model;

import java.math.BigDecimal;
import java.util.List;

/**
 * A number that each product has, such as its price: the sum of the amounts whose conditions it
 * satisfies.
 *
 * @param decimals the decimal places of the most precise amount. All sums count in units of the
 *     last place, and so are exact
 */
public record Attribute(String name, int decimals, List<Amount> amounts) {
  /** All amounts together stay below this, so that no sum or difference of sums overflows. */
  public static final long MOST_UNITS = 1L << 60;

  /**
   * What a product that satisfies a condition adds, in units of the attribute's last decimal place.
   */
  public record Amount(Formula condition, long units, Place place) {}

  public Attribute {
    amounts = List.copyOf(amounts);
    long total = 0;
    for (Amount amount : amounts) {
      total = Math.addExact(total, Math.absExact(amount.units()));
    }
    if (total >= MOST_UNITS) {
      throw new ArithmeticException("the amounts of " + name + " are too large");
    }
  }

  /** The attribute in its units. */
  public Term term() {
    return new Term.Sum(
        amounts.stream()
            .<Term>map(
                amount ->
                    new Term.If(
                        amount.condition(),
                        new Term.Constant(amount.units()),
                        new Term.Constant(0)))
            .toList());
  }

  /** The number that so many units are. */
  public BigDecimal number(long units) {
    return BigDecimal.valueOf(units, decimals);
  }

  /** The attribute with the other sign, whose least is this one's greatest. */
  public Attribute negated() {
    return new Attribute(
        name,
        decimals,
        amounts.stream()
            .map(amount -> new Amount(amount.condition(), -amount.units(), amount.place()))
            .toList());
  }
}

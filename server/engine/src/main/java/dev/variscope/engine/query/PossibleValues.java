package dev.variscope.engine.query;

import dev.variscope.engine.model.ValueSet;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What a filter leaves of each variable. A value is possible exactly when some product has it, so a
 * configurator that offers only these never has to go back.
 *
 * @param variables one entry for each variable asked about
 * @param products the number of products that satisfy the filter, if the compiled model answered
 */
public record PossibleValues(
    List<OfVariable> variables, Optional<BigInteger> products, Statistics statistics) {
  /**
   * The values of one variable. A single possible value is forced; the others are ruled out.
   *
   * @param products for each value the products that have it; empty unless the compiled model
   *     answered
   */
  public record OfVariable(int variable, ValueSet possible, List<BigInteger> products) {}
}

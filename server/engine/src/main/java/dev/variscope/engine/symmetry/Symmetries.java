package dev.variscope.engine.symmetry;

import static org.apiguardian.api.API.Status.STABLE;

import dev.variscope.engine.model.Formula;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * What is interchangeable in a model. Whatever is listed is proven.
 *
 * @param classes sets of two or more possible values of one variable; the first is the
 *     representative
 * @param impossible the values that no product has
 * @param groups sets of Boolean variables that exclude each other and can be swapped
 * @param exact whether the classes and the impossible values are all that there are
 * @param groupsExact whether the groups are all that there are
 * @param brokenValues the values that queries leave out: those of the classes that show in the
 *     rules' syntax, less the representatives
 * @param products their number, if the model is compiled
 * @param canonicalProducts the number of products that have only representatives, likewise
 */
@API(status = STABLE)
public record Symmetries(
    List<Formula.In> classes,
    List<Formula.In> impossible,
    List<List<Integer>> groups,
    boolean exact,
    boolean groupsExact,
    int brokenValues,
    Optional<BigInteger> products,
    Optional<BigInteger> canonicalProducts) {

  /** The number of values that are in a class without being its representative. */
  public int removableValues() {

    return classes.stream().mapToInt(members -> members.values().size() - 1).sum();
  }
}

package dev.variscope.engine.model;

import org.jspecify.annotations.Nullable;

/**
 * The place of a variable in the tree of a feature model. The model's rules say all that the tree
 * means for products.
 *
 * @param parent the parent's variable, or -1 for the root
 * @param selected the condition that a product has the feature
 * @param group the group that it is a member of, or null if it is mandatory or optional
 */
public record Feature(
    int variable,
    int parent,
    Formula selected,
    boolean mandatory,
    @Nullable Group group,
    Place place) {
  /**
   * Children of one feature, of which a product with that feature has from min to max.
   *
   * @param number counted from 1 through the whole tree
   */
  public record Group(int number, int min, int max) {}
}

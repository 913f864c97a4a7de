package dev.variscope.engine.solve.symmetry;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import java.util.List;

/**
 * Gives some variables of a product other values, and leaves the rest alone.
 *
 * @param changes a single value for each of those variables
 * @param derivedFollow whether derived variables follow the change, so that their rules do not
 *     count
 */
record Move(List<Formula.In> changes, boolean derivedFollow) {
  static Move to(int variable, int value) {
    return new Move(List.of(choice(variable, value)), false);
  }

  /** Makes one Boolean false and another true. */
  static Move handOver(int from, int to) {
    return new Move(List.of(choice(from, 0), choice(to, 1)), true);
  }

  static Formula.In choice(int variable, int value) {
    return new Formula.In(variable, ValueSet.of(value));
  }
}

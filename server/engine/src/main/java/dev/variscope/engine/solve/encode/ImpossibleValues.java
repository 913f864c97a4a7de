package dev.variscope.engine.solve.encode;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.NetworkBuilder;
import dev.variscope.engine.solve.network.Propagator;
import dev.variscope.engine.solve.network.View;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the values that propagation refutes, at once or after trying them, and with them the
 * variables that have one value left.
 */
final class ImpossibleValues {
  private static final long PROBING_STEPS = 3_000_000;

  private ImpossibleValues() {}

  static Encoding remove(Encoding encoding, Budget budget) {
    Network network = encoding.network();
    Propagator propagator = new Propagator(network.occurrences());
    boolean consistent = propagator.isConsistent() && probe(network, propagator, budget);
    NetworkBuilder builder = new NetworkBuilder();
    List<View> substitution = new ArrayList<>(network.variables());
    for (int variable = 0; variable < network.variables(); variable++) {
      ValueSet left = consistent ? propagator.values(variable) : ValueSet.of(0);
      substitution.add(View.keeping(left, network.size(variable), builder.variable(left.size())));
    }
    // Without a solution, the arbitrary values above break some clause or table, as they must.
    return encoding.substitute(builder, substitution);
  }

  /** Tries each value once, as far as a fixed amount of work allows. False without a solution. */
  private static boolean probe(Network network, Propagator propagator, Budget budget) {
    long end = budget.steps() + PROBING_STEPS;
    for (int variable = 0; variable < network.variables(); variable++) {
      int size = network.size(variable);
      for (int value = 0; value < size && budget.steps() < end; value++) {
        if (propagator.has(variable, value) && propagator.size(variable) > 1) {
          propagator.push();
          boolean possible = propagator.choose(variable, ValueSet.of(value));
          propagator.pop();
          if (!possible && !propagator.choose(variable, ValueSet.of(value).complement(size))) {
            return false;
          }
          budget.step(propagator.takeSteps());
        }
      }
    }
    return true;
  }
}

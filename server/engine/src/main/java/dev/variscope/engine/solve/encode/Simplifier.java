package dev.variscope.engine.solve.encode;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.NetworkBuilder;

/** Shrinks an encoding without changing its products. */
public final class Simplifier {
  /** A longer clause is cut into a tree, since the compiler would take its literals one by one. */
  private static final int LONGEST_CLAUSE = 256;

  private Simplifier() {}

  public static Encoding simplify(Encoding encoding, Cancellation cancellation) {
    Budget budget = Budget.unlimited(cancellation);
    Encoding simpler = Groups.recover(encoding, budget);
    simpler = Equivalences.merge(simpler, budget);
    simpler = ImpossibleValues.remove(simpler, budget);
    simpler = Equivalences.merge(simpler, budget);
    return ClauseMerger.merge(simpler, new NetworkBuilder(LONGEST_CLAUSE));
  }
}

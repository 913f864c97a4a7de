package dev.variscope.engine.export;

import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.IntLists;

/**
 * For each variable of a network, the variables of the model that it determines. A helper has none.
 */
final class Owners {
  private final Encoding encoding;
  private final int[][] owned;

  /** Takes an encoding that is not reduced by symmetry. */
  Owners(Encoding encoding) {
    this.encoding = encoding;
    IntLists lists = new IntLists(encoding.network().variables());
    for (int variable = 0; variable < encoding.views().size(); variable++) {
      lists.add(encoding.view(variable).variable(), variable);
    }
    owned = lists.toArrays();
  }

  int[] of(int networkVariable) {
    return owned[networkVariable];
  }

  /** The value of a variable of the model when its network variable has this one. */
  int value(int variable, int networkValue) {
    return encoding.view(variable).fromNetwork(networkValue).first();
  }
}

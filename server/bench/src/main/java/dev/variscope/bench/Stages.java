package dev.variscope.bench;

import static dev.variscope.engine.control.Cancellation.NEVER;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.solve.dnnf.Compiler;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.encode.Simplifier;
import dev.variscope.engine.solve.network.Encoding;

/** Steps of the engine by themselves, without budgets. */
final class Stages {
  private Stages() {}

  static Encoding encode(Model model) {
    return Simplifier.simplify(Encoder.encode(model, NEVER), NEVER);
  }

  static Dnnf compile(Encoding encoding) {
    return Compiler.compile(encoding.network().occurrences(), Budget.unlimited(NEVER));
  }
}

package dev.variscope.engine.question;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.export.Drawing;
import dev.variscope.engine.export.ModelBdd;
import dev.variscope.engine.export.NnfWriter;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.query.Compilation;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.method.Backend;
import dev.variscope.engine.solve.method.Strategy;
import java.util.function.Supplier;

/** Compiles a model to a BDD or a DNNF, and writes the result for other tools. */
public record Compile(Model model, boolean toBdd, Export export)
    implements Question<Compile.Result> {
  /** The formats of a compiled model. {@code DDDMP} needs a BDD. */
  public enum Export {
    NONE,
    NNF,
    DDDMP,
    DOT
  }

  /** What compiling took, and the text of the export. */
  public record Result(Compilation compilation, String text) {}

  @Override
  public Context context() {
    return Context.of(model);
  }

  @Override
  public Result answer(Inquiry inquiry) {
    if (export == Export.DDDMP && !toBdd) {
      throw new IllegalArgumentException("DDDMP needs a BDD");
    }
    Strategy strategy = toBdd ? Strategy.BDD : Strategy.DNNF;
    // Other tools know nothing of value classes, or of digits.
    Backend backend =
        (export == Export.NONE && inquiry.planner.boundRules.isEmpty()
                ? inquiry.planner
                : inquiry.planner.encoded(inquiry.cancellation))
            .backends.whole(export == Export.NONE);
    Dnnf dnnf = backend.compiled(strategy, inquiry.cancellation).dnnf();
    Budget budget =
        new Budget(
            "the export", Long.MAX_VALUE, backend.limits.diagramBytes(), inquiry.cancellation);
    Supplier<ModelBdd> bdd = () -> new ModelBdd(model, backend.encoding, dnnf, budget);
    return new Result(
        Compilation.of(backend.job(strategy)),
        DeepStack.call(
            Integer.MAX_VALUE,
            () ->
                switch (export) {
                  case NONE -> "";
                  case NNF -> NnfWriter.write(model, backend.encoding, dnnf, budget);
                  case DDDMP -> bdd.get().dddmp();
                  case DOT -> toBdd ? bdd.get().dot() : Drawing.of(model, backend.encoding, dnnf);
                }));
  }
}

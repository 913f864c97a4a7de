package dev.variscope.engine.solve.compile;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.Resources;
import dev.variscope.engine.solve.bdd.BddCompiler;
import dev.variscope.engine.solve.dnnf.Compiler;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.dnnf.DnnfBytes;
import dev.variscope.engine.solve.network.NetworkDigest;
import dev.variscope.engine.solve.network.Occurrences;
import java.util.function.Supplier;

/** What a network is compiled to. */
public interface Target {
  /** A decision-DNNF, which the cache can keep. */
  Target DNNF =
      (occurrences, resources, budget, work) -> {
        Supplier<String> key =
            () -> DnnfBytes.VERSION + "-" + NetworkDigest.of(occurrences.network());
        byte[] kept = resources.cache().find(key, work);
        Dnnf dnnf = kept == null ? null : DnnfBytes.read(kept);
        if (dnnf == null) {
          Dnnf compiled = Compiler.compile(occurrences, budget);
          // Before anyone has the result, since a command ends as soon as it has its answer.
          resources
              .cache()
              .keep(
                  key,
                  () -> DnnfBytes.write(compiled),
                  compiled.bytes(),
                  budget.steps() > resources.limits().patienceSteps());
          dnnf = compiled;
        }
        return new Compiled(dnnf, dnnf.nodes(), dnnf.edges());
      };

  /** A BDD, read off as a DNNF. */
  Target BDD =
      (occurrences, resources, budget, work) -> {
        BddCompiler.Result result =
            BddCompiler.standard()
                .compile(occurrences.network(), budget, (rules, all, nodes) -> {});
        return new Compiled(result.form(), result.nodes(), 2L * result.nodes());
      };

  /** A decision-DNNF without some variables. */
  static Target hiding(boolean[] hidden) {
    return (occurrences, resources, budget, work) -> {
      Dnnf dnnf = Compiler.project(occurrences, hidden, budget);
      return new Compiled(dnnf, dnnf.nodes(), dnnf.edges());
    };
  }

  Compiled compile(Occurrences occurrences, Resources resources, Budget budget, Cancellation work);
}

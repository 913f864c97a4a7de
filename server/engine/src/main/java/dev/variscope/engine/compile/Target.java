package dev.variscope.engine.compile;

import dev.variscope.engine.bdd.BddCompiler;
import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.dnnf.Compiler;
import dev.variscope.engine.dnnf.Dnnf;
import dev.variscope.engine.network.Occurrences;

/** What a network is compiled to. */
public interface Target {
  /** A decision-DNNF, which the cache can keep. */
  Target DNNF =
      (occurrences, resources, budget, work) -> {
        Dnnf dnnf = resources.cache().find(occurrences.network(), work);
        if (dnnf == null) {
          dnnf = Compiler.compile(occurrences, budget);
          // Before anyone has the result, since a command ends as soon as it has its answer.
          resources
              .cache()
              .keep(
                  occurrences.network(), dnnf, budget.steps() > resources.limits().patienceSteps());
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

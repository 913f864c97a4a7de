package dev.variscope.engine.solve.compile;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.DiskCache;
import dev.variscope.engine.control.Resources;
import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.solve.bdd.BddCompiler;
import dev.variscope.engine.solve.dnnf.Compiler;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.network.Network;
import java.nio.ByteBuffer;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** What a network is compiled to. */
public interface Target {
  /** A decision-DNNF, which the cache can keep. */
  Target DNNF = cached("", (network, budget) -> Compiler.compile(network.occurrences(), budget));

  /** A decision-DNNF that has only the number of solutions in common with the network. */
  Target COUNT = cached("count-", Compiler::forCounting);

  /** A BDD, read off as a DNNF. */
  Target BDD =
      (network, resources, budget, work) -> {
        BddCompiler.Result result =
            BddCompiler.standard().compile(network, budget, (rules, all, nodes) -> {});
        return new Compiled(result.form(), result.nodes(), 2L * result.nodes());
      };

  /** A decision-DNNF without some variables. */
  static Target hiding(boolean[] hidden) {
    return (network, resources, budget, work) -> {
      Dnnf dnnf = Compiler.project(network.occurrences(), hidden, budget);
      return new Compiled(dnnf, dnnf.nodes(), dnnf.edges());
    };
  }

  private static Target cached(String kind, BiFunction<Network, Budget, Dnnf> compiler) {
    return (network, resources, budget, work) -> {
      Supplier<String> key = () -> kind + network.digest();
      DiskCache cache = resources.cache();
      long patience = resources.limits().patienceSteps();
      ByteBuffer kept = cache.find(key, work);
      boolean found = kept != null && kept.hasRemaining();
      // An empty entry says that an earlier process lost patience, so that this one need not
      // wait.
      if (kept == null) {
        budget.whenPast(patience, () -> cache.keep(key, () -> new byte[0], 0, true));
      } else if (!found) {
        budget.passMilestone();
      }
      Dnnf dnnf =
          kept != null && found ? Dnnf.read(new FlatReader(kept)) : compiler.apply(network, budget);
      if (!found) {
        // Before anyone has the result, since a command ends as soon as it has its answer.
        cache.keep(key, dnnf::write, dnnf.bytes(), budget.steps() > patience / 200);
      }
      return new Compiled(dnnf, dnnf.nodes(), dnnf.edges());
    };
  }

  Compiled compile(Network network, Resources resources, Budget budget, Cancellation work);
}

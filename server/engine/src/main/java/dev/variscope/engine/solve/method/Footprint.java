package dev.variscope.engine.solve.method;

import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.TableRows;
import dev.variscope.engine.solve.network.View;

/** Estimates the memory of an engine's parts, from object sizes on a 64-bit JVM. */
public final class Footprint {
  private Footprint() {}

  public static long of(Model model) {
    long[] bytes = {40 * model.census().mentions()};
    for (Variable variable : model.variables()) {
      bytes[0] +=
          140
              + variable.name().length()
              + (variable.domain().kind() == Domain.Kind.BOOLEAN
                  ? 0
                  : 150 + 120L * variable.size());
    }
    model.attributes().forEach(attribute -> bytes[0] += 120L * attribute.amounts().size());
    for (Rule rule : model.rules()) {
      bytes[0] +=
          170
              + rule.name().length()
              + (rule.formula() instanceof Table table ? 3L * table.cells().size() : 0);
    }
    return bytes[0];
  }

  /** An encoding with the index of its network. */
  public static long of(Encoding encoding) {
    Network network = encoding.network();
    long bytes = 150L * network.variables() + 100L * network.literals().count();
    for (int[] clause : network.clauses()) {
      bytes += 24 + 12L * clause.length;
    }
    for (TableRows table : network.tables()) {
      bytes += 400 + 40L * table.count() * table.arity();
    }
    for (View view : encoding.views()) {
      bytes += view == View.ABSENT ? 4 : 80 + 16L * view.size();
    }
    return bytes;
  }

  /** The peak of encoding a model, during which several copies of its network exist. */
  public static long ofEncoding(Model model) {
    long cells = 0;
    for (Rule rule : model.rules()) {
      cells = Math.max(cells, rule.formula() instanceof Table table ? table.cells().size() : 0);
    }
    return 2 * of(model) + 24 * cells;
  }
}

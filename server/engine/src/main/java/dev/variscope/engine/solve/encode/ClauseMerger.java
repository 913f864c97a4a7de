package dev.variscope.engine.solve.encode;

import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.NetworkBuilder;
import dev.variscope.engine.solve.network.TableRows;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Drops repeated clauses, and joins clauses of two that differ only in the values of one variable,
 * such as those that lead from each member of a group to its parent.
 */
final class ClauseMerger {
  private ClauseMerger() {}

  static Encoding merge(Encoding encoding, NetworkBuilder builder) {
    Network network = encoding.network();
    List<View> same = encoding.copyVariables(builder);
    Literals old = network.literals();
    List<int[]> pairs = new ArrayList<>();
    Set<IntArrayList> others = new LinkedHashSet<>();
    for (int[] clause : network.clauses()) {
      int[] copy = new int[clause.length];
      for (int at = 0; at < copy.length; at++) {
        copy[at] = builder.literal(old.variable(clause[at]), old.values(clause[at]));
      }
      if (copy.length == 2) {
        pairs.add(copy);
      } else {
        others.add(IntArrayList.wrap(copy));
      }
    }
    for (int[] pair : join(join(pairs, builder), builder)) {
      builder.clause(pair);
    }
    for (IntArrayList clause : others) {
      builder.clause(clause.toIntArray());
    }
    for (TableRows rows : network.tables()) {
      builder.include(rows, same);
    }
    return new Encoding(builder.build(), encoding.views());
  }

  /** Joins the pairs with the same first literal and second variable, and turns each pair round. */
  private static List<int[]> join(List<int[]> pairs, NetworkBuilder builder) {
    Literals literals = builder.literals();
    Long2IntOpenHashMap positions = new Long2IntOpenHashMap(pairs.size());
    List<int[]> joined = new ArrayList<>();
    List<ValueSet> values = new ArrayList<>();
    for (int[] pair : pairs) {
      int variable = literals.variable(pair[1]);
      long key = (long) pair[0] << 32 | variable;
      int at = positions.getOrDefault(key, -1);
      if (at < 0) {
        positions.put(key, joined.size());
        joined.add(new int[] {variable, pair[0]});
        values.add(literals.values(pair[1]));
      } else {
        values.set(at, values.get(at).and(literals.values(pair[1])));
      }
    }
    for (int at = 0; at < joined.size(); at++) {
      joined.get(at)[0] = builder.literal(joined.get(at)[0], values.get(at));
    }
    return joined;
  }
}

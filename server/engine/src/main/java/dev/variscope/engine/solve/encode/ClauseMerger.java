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
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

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
    int[] images = new int[old.count()];
    for (int[] clause : network.clauses()) {
      int[] copy = new int[clause.length];
      for (int at = 0; at < copy.length; at++) {
        int literal = clause[at];
        if (images[literal] == Literals.FALSE) {
          images[literal] = builder.literal(old.variable(literal), old.values(literal));
        }
        copy[at] = images[literal];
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
    Map<Integer, ValueSet> values = new TreeMap<>();
    positions.defaultReturnValue(-1);
    for (int[] pair : pairs) {
      int variable = literals.variable(pair[1]);
      int at = positions.putIfAbsent((long) pair[0] << 32 | variable, joined.size());
      if (at < 0) {
        joined.add(new int[] {pair[1], pair[0]});
      } else {
        values.put(
            at,
            values
                .getOrDefault(at, literals.values(joined.get(at)[0]))
                .and(literals.values(pair[1])));
      }
    }
    values.forEach(
        (at, common) ->
            joined.get(at)[0] = builder.literal(literals.variable(joined.get(at)[0]), common));
    return joined;
  }
}

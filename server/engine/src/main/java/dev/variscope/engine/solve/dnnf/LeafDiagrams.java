package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.diagram.NodeStore;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Partition;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** What the leaves of a compiled model say about the columns of a scope, within a cube. */
final class LeafDiagrams {
  /** Network values that mean the same to the scope, and the combinations that they stand for. */
  private record Meaning(ValueSet values, int diagram) {}

  private final NodeStore store;

  /** For a variable that one wide column shows, the diagram of any of its values. */
  private final Map<Integer, ToIntFunction<ValueSet>> wide = new HashMap<>();

  private final Map<Integer, List<Meaning>> meanings = new LinkedHashMap<>();

  LeafDiagrams(Encoding encoding, List<Integer> scope, Cube cube, NodeStore store) {
    this.store = store;
    Map<Integer, IntArrayList> columnsOf = new LinkedHashMap<>();
    for (int column = scope.size() - 1; column >= 0; column--) {
      int variable = encoding.view(scope.get(column)).variable();
      columnsOf.putIfAbsent(variable, new IntArrayList());
      columnsOf.get(variable).add(column);
    }
    for (Formula.In choice : cube.choices()) {
      columnsOf.putIfAbsent(encoding.view(choice.variable()).variable(), new IntArrayList());
    }
    @Nullable ValueSet[] allowed = cube.toNetwork(encoding);
    for (Map.Entry<Integer, IntArrayList> entry : columnsOf.entrySet()) {
      int size = encoding.network().size(entry.getKey());
      ValueSet limit = allowed[entry.getKey()];
      int[] columns = entry.getValue().toIntArray();
      if (columns.length == 1 && size > Long.SIZE) {
        int variable = scope.get(columns[0]);
        wide.put(
            entry.getKey(),
            values ->
                store.restrict(
                    columns[0],
                    cube.narrow(
                        variable,
                        encoding
                            .view(variable)
                            .fromNetwork(limit == null ? values : values.and(limit))),
                    NodeStore.ALL));
        meanings.put(entry.getKey(), List.of());
        continue;
      }
      Partition partition = new Partition(size);
      for (int column : columns) {
        View view = encoding.view(scope.get(column));
        for (int value = 1; value < view.size(); value++) {
          partition.separate(view.toNetwork(value));
        }
      }
      List<Meaning> found = new ArrayList<>();
      for (ValueSet values : partition.blocks(limit == null ? ValueSet.all(size) : limit)) {
        int diagram = NodeStore.ALL;
        for (int column : columns) {
          int variable = scope.get(column);
          ValueSet members = encoding.view(variable).fromNetwork(values.first());
          diagram = store.restrict(column, cube.narrow(variable, members), diagram);
        }
        found.add(new Meaning(values, diagram));
      }
      meanings.put(entry.getKey(), found);
    }
  }

  /** The network variables whose leaves say anything. */
  Set<Integer> variables() {
    return meanings.keySet();
  }

  int of(int variable, ValueSet values) {
    int union = wide.containsKey(variable) ? wide.get(variable).applyAsInt(values) : NodeStore.NONE;
    for (Meaning meaning : meanings.getOrDefault(variable, List.of())) {
      if (meaning.values().intersects(values)) {
        union = store.or(union, meaning.diagram());
      }
    }
    return union;
  }
}

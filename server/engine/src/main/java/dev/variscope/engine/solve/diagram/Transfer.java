package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Copies a diagram into a store whose columns stand in another order or have other values. */
public final class Transfer {
  private final NodeStore source;
  private final NodeStore target;
  private final int[] columns;
  private final int[][] values;
  private final Int2IntOpenHashMap copies = new Int2IntOpenHashMap();

  private Transfer(NodeStore source, NodeStore target, int[] columns, int[][] values) {
    this.source = source;
    this.target = target;
    this.columns = columns;
    this.values = values;
    copies.put(NodeStore.NONE, NodeStore.NONE);
    copies.put(NodeStore.ALL, NodeStore.ALL);
  }

  /**
   * The same rows in the target.
   *
   * @param columns for each column of the diagram, its column in the target
   * @param values for each column of the diagram and each of its values, the value in the target
   */
  public static Diagram copy(Diagram diagram, NodeStore target, int[] columns, int[][] values) {
    // A skipped column means any of its own values, which need not be all of the target's.
    ValueSet[] known = new ValueSet[columns.length];
    for (int column = 0; column < columns.length; column++) {
      BitSet images = new BitSet();
      Arrays.stream(values[column]).forEach(images::set);
      known[columns[column]] = ValueSet.of(images);
    }
    Transfer transfer = new Transfer(diagram.store(), target, columns, values);
    return DeepStack.call(
        2 * columns.length,
        () ->
            new Diagram(
                target,
                target.and(transfer.copy(diagram.root()), target.row(Arrays.asList(known)))));
  }

  /** The same rows with their columns in another order. Both lists name the same columns. */
  public static Diagram reordered(
      Diagram diagram, List<Integer> from, List<Integer> to, Budget budget) {
    if (from.equals(to)) {
      return diagram;
    }
    int[] targets = from.stream().mapToInt(to::indexOf).toArray();
    int[] sizes = new int[targets.length];

    for (int column = 0; column < targets.length; column++) {
      sizes[targets[column]] = diagram.store().size(column);
    }
    return copy(diagram, new NodeStore(sizes, budget), targets);
  }

  /** The same rows in a target whose columns have the same values. */
  public static Diagram copy(Diagram diagram, NodeStore target, int[] columns) {
    return copy(
        diagram,
        target,
        columns,
        Arrays.stream(columns)
            .mapToObj(column -> IntStream.range(0, target.size(column)).toArray())
            .toArray(int[][]::new));
  }

  private int copy(int node) {
    if (copies.containsKey(node)) {
      return copies.get(node);
    }
    int column = source.column(node);
    int union = NodeStore.NONE;
    for (NodeStore.Edge edge : source.edges(node, column)) {
      BitSet images = new BitSet();
      Arrays.stream(edge.values().toArray()).forEach(value -> images.set(values[column][value]));
      int chosen = target.restrict(columns[column], ValueSet.of(images), NodeStore.ALL);
      union = target.or(union, target.and(chosen, copy(edge.child())));
    }
    copies.put(node, union);
    return union;
  }
}

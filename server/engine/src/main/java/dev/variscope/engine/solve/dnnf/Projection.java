package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.solve.diagram.Diagram;
import dev.variscope.engine.solve.diagram.NodeStore;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The valid combinations of a scope, as a diagram: Algorithms 3 to 5 of Voronov, Åkesson and
 * Ekstedt, "Enumeration of valid partial configurations", with diagrams for their sets of
 * assignments.
 *
 * <p>One pass goes up from the leaves of the scope and the cube. A node that allows every
 * combination tells its parents nothing, so the parts of the compiled model that do not bear on the
 * scope are never visited.
 */
public final class Projection {
  private final Dnnf dnnf;
  private final NodeStore store;

  private final BitSet waiting;

  /** For each node, the head of a list in {@code reports}, whose entries are (diagram, next). */
  private final int[] firstReport;

  private int[] reports = new int[1024];
  private int reportsEnd = 2;
  private long[] operands = new long[16];

  private Projection(Dnnf dnnf, NodeStore store) {
    this.dnnf = dnnf;
    this.store = store;
    store.budget().hold(4L * dnnf.nodes());

    waiting = new BitSet(dnnf.nodes());
    firstReport = new int[dnnf.nodes()];
  }

  /** The combinations that some product within one of the cubes extends. */
  public static Diagram of(
      Dnnf dnnf, Encoding encoding, List<Integer> scope, List<Cube> cubes, Budget budget) {
    int[] sizes = encoding.sizes(scope);
    NodeStore store = new NodeStore(sizes, budget);
    return DeepStack.call(
        sizes.length,
        () -> {
          int union = NodeStore.NONE;
          for (Cube cube : dnnf.isFalse() ? List.<Cube>of() : cubes) {
            LeafDiagrams leaves = new LeafDiagrams(encoding, scope, cube, store);
            union = store.or(union, new Projection(dnnf, store).run(leaves));
          }
          return new Diagram(store, union);
        });
  }

  /**
   * The scope in the order that tends to keep diagrams smallest, for when order does not matter.
   */
  public static List<Integer> inCompiledOrder(Dnnf dnnf, Encoding encoding, List<Integer> scope) {
    List<Integer> sorted = new ArrayList<>(scope);
    sorted.sort(
        Comparator.comparingInt(variable -> dnnf.positions[encoding.view(variable).variable()]));
    return sorted;
  }

  private int run(LeafDiagrams leaves) {
    for (int variable : leaves.variables()) {
      for (int leaf = dnnf.firstLeaf[variable]; leaf < dnnf.firstLeaf[variable + 1]; leaf++) {
        int diagram = leaves.of(variable, dnnf.leafValues[leaf]);
        if (leaf == dnnf.root()) {
          return diagram;
        }
        report(leaf, diagram);
      }
    }
    for (int node = waiting.nextSetBit(0); node >= 0; node = waiting.nextSetBit(node + 1)) {
      int diagram = dnnf.isDisjunction[node] ? disjoin(node) : conjoin(node);
      if (node == dnnf.root()) {
        return diagram;
      }
      report(node, diagram);
    }
    return NodeStore.ALL;
  }

  private void report(int node, int diagram) {
    if (diagram == NodeStore.ALL) {
      return;
    }
    int from = dnnf.firstParent[node];
    int to = dnnf.firstParent[node + 1];
    if (reportsEnd + 2 * (to - from) > reports.length) {
      store.budget().hold(4L * reports.length);
      reports = Arrays.copyOf(reports, 2 * (reportsEnd + to - from));
    }
    for (int edge = from; edge < to; edge++) {
      int parent = dnnf.parents[edge];
      reports[reportsEnd] = diagram;
      reports[reportsEnd + 1] = firstReport[parent];
      firstReport[parent] = reportsEnd;
      reportsEnd += 2;
      waiting.set(parent);
    }
  }

  private int disjoin(int node) {
    int silent = dnnf.firstChild[node + 1] - dnnf.firstChild[node];
    for (int at = firstReport[node]; at != 0; at = reports[at + 1]) {
      silent--;
    }
    int union = silent > 0 ? NodeStore.ALL : NodeStore.NONE;
    for (int at = firstReport[node]; at != 0; at = reports[at + 1]) {
      union = store.or(union, reports[at]);
    }
    return union;
  }

  /** Conjoins from the last column to the first, so that most steps only put nodes on top. */
  private int conjoin(int node) {
    int count = 0;
    for (int at = firstReport[node]; at != 0; at = reports[at + 1]) {
      if (reports[at] == NodeStore.NONE) {
        return NodeStore.NONE;
      }
      if (count == operands.length) {
        operands = Arrays.copyOf(operands, 2 * count);
      }
      operands[count++] = (long) store.column(reports[at]) << 32 | reports[at];
    }
    if (count > 2) {
      Arrays.sort(operands, 0, count);
    }
    int conjunction = (int) operands[--count];
    while (count > 0) {
      conjunction = store.and(conjunction, (int) operands[--count]);
    }
    return conjunction;
  }
}

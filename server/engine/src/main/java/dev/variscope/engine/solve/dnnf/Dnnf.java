package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import dev.variscope.engine.model.ValueSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A network's solutions as a smooth, deterministic, decomposable circuit. Never changed once built.
 *
 * <p>A leaf gives a variable a set of values. The children of a conjunction share no variable;
 * those of a disjunction have the same variables and share no solution. No node is false, and
 * without a solution there are no nodes. Leaves come first, by variable, and children before their
 * parents.
 */
public final class Dnnf {
  final int[] firstLeaf;
  final int[] leafVariables;
  final ValueSet[] leafValues;
  final boolean[] isDisjunction;
  final int[] firstChild;
  final int[] children;
  final int[] firstParent;
  final int[] parents;

  /** For each variable its place in an order that keeps related ones close. */
  final int[] positions;

  Dnnf(
      int[] leafVariables,
      ValueSet[] leafValues,
      boolean[] isDisjunction,
      int[] firstChild,
      int[] children,
      int[] positions) {
    this.leafVariables = leafVariables;
    this.leafValues = leafValues;
    this.isDisjunction = isDisjunction;
    this.firstChild = firstChild;
    this.children = children;
    this.positions = positions;
    firstLeaf = starts(leafVariables, positions.length);
    firstParent = starts(children, nodes());
    parents = new int[children.length];
    int[] next = firstParent.clone();
    for (int node = leaves(); node < nodes(); node++) {
      for (int edge = firstChild[node]; edge < firstChild[node + 1]; edge++) {
        parents[next[children[edge]]++] = node;
      }
    }
  }

  public static Dnnf read(FlatReader in) {
    int[] leafVariables = in.array();
    ValueSet[] leafValues = in.sets(leafVariables.length);
    int[] firstChild = in.array();
    boolean[] isDisjunction = new boolean[firstChild.length - 1];
    for (int node : in.array()) {
      isDisjunction[node] = true;
    }
    return new Dnnf(leafVariables, leafValues, isDisjunction, firstChild, in.array(), in.array());
  }

  public byte[] write() {
    FlatWriter out = new FlatWriter().array(leafVariables);
    Arrays.stream(leafValues).forEach(out::set);
    return out.array(firstChild)
        .array(IntStream.range(0, nodes()).filter(node -> isDisjunction[node]).toArray())
        .array(children)
        .array(positions)
        .bytes();
  }

  /** Where the run of each key starts when the entries are sorted. */
  private static int[] starts(int[] entries, int keys) {
    int[] starts = new int[keys + 1];
    for (int key : entries) {
      starts[key + 1]++;
    }
    for (int key = 0; key < keys; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }

  public int nodes() {
    return isDisjunction.length;
  }

  public int edges() {
    return children.length;
  }

  /** About how much memory the compiled model takes. */
  public long bytes() {
    return 8L * edges() + 9L * nodes() + 24L * leaves() + 8L * positions.length;
  }

  /** Makes a number of its own for each node of a compiled model. */
  public interface Folder {
    int leaf(int variable, ValueSet values);

    int inner(boolean disjunction, int[] children);
  }

  /**
   * Hands over each node after its children, and returns the root's number. False is an empty
   * disjunction.
   */
  public int fold(Folder folder) {
    int[] numbers = new int[nodes()];
    for (int node = 0; node < numbers.length; node++) {
      numbers[node] =
          node < leaves()
              ? folder.leaf(leafVariables[node], leafValues[node])
              : folder.inner(
                  isDisjunction[node],
                  Arrays.stream(children, firstChild[node], firstChild[node + 1])
                      .map(child -> numbers[child])
                      .toArray());
    }
    return isFalse() ? folder.inner(true, new int[0]) : numbers[root()];
  }

  boolean isFalse() {
    return nodes() == 0;
  }

  int root() {
    return nodes() - 1;
  }

  int leaves() {
    return leafValues.length;
  }

  int variables() {
    return positions.length;
  }
}

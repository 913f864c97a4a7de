package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one solution of a compiled model among given values. The search goes from the root,
 * stops at the first child that decides a node, and visits no node twice.
 */
public final class SolutionSearch {
  private static final byte SATISFIED = 1;
  private static final byte FALSIFIED = 2;

  private final Dnnf dnnf;
  private final @Nullable ValueSet[] allowed;
  private final byte[] states;

  /** Searches among the values allowed to each network variable; null stands for all. */
  public SolutionSearch(Dnnf dnnf, @Nullable ValueSet[] allowed) {
    this.dnnf = dnnf;
    this.allowed = allowed;
    states = new byte[dnnf.nodes()];
    if (!dnnf.isFalse()) {
      search();
    }
  }

  public boolean found() {
    return !dnnf.isFalse() && states[dnnf.root()] == SATISFIED;
  }

  private void search() {
    int node = dnnf.root();
    if (node < dnnf.leaves()) {
      states[node] = leafState(node);
      return;
    }
    IntArrayList stack = new IntArrayList();
    int edge = dnnf.firstChild[node];
    while (true) {
      byte deciding = dnnf.isDisjunction[node] ? SATISFIED : FALSIFIED;
      int end = dnnf.firstChild[node + 1];
      byte state = (byte) (SATISFIED + FALSIFIED - deciding);
      while (edge < end) {
        int child = dnnf.children[edge];
        state = child < dnnf.leaves() && states[child] == 0 ? leafState(child) : states[child];
        states[child] = state;
        if (state == 0 || state == deciding) {
          break;
        }
        edge++;
      }
      if (state == 0) {
        stack.add(node);
        stack.add(edge);
        node = dnnf.children[edge];
        edge = dnnf.firstChild[node];
      } else {
        states[node] = state;
        if (stack.isEmpty()) {
          return;
        }
        edge = stack.popInt();
        node = stack.popInt();
      }
    }
  }

  private byte leafState(int leaf) {
    ValueSet values = allowed[dnnf.leafVariables[leaf]];
    return values == null || values.intersects(dnnf.leafValues[leaf]) ? SATISFIED : FALSIFIED;
  }

  /** A value for each network variable. Only after a solution was found. */
  public int[] solution() {
    int[] solution = new int[dnnf.variables()];
    IntArrayList stack = IntArrayList.of(dnnf.root());
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      if (node < dnnf.leaves()) {
        ValueSet limit = allowed[dnnf.leafVariables[node]];
        ValueSet values = dnnf.leafValues[node];
        solution[dnnf.leafVariables[node]] = (limit == null ? values : values.and(limit)).first();
      }
      // The search left a disjunction at its first satisfied child, but others may be marked too.
      boolean more = true;
      for (int edge = dnnf.firstChild[node]; more && edge < dnnf.firstChild[node + 1]; edge++) {
        if (states[dnnf.children[edge]] == SATISFIED) {
          stack.add(dnnf.children[edge]);
          more = !dnnf.isDisjunction[node];
        }
      }
    }
    return solution;
  }
}

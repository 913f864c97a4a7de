package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;

/**
 * Evaluates a compiled model in a semiring. The pass up gives each node the value of its own
 * solutions. The pass down gives each leaf the value of the ways to complete it. Kimmig, Van den
 * Broeck and De Raedt, "Algebraic model counting".
 */
public final class Pass<T> {
  /** Gives the value of a leaf. */
  public interface Leaves<T> {
    T of(int variable, ValueSet values);
  }

  /** Takes the value of the ways to complete a leaf to a solution. */
  public interface Completions<T> {
    void accept(int variable, ValueSet values, T completions);
  }

  private final Dnnf dnnf;
  private final Semiring<T> semiring;
  private final Budget budget;
  private final List<T> up;

  /** Makes the pass up. */
  public Pass(Dnnf dnnf, Semiring<T> semiring, Leaves<T> leaves, Budget budget) {
    this.dnnf = dnnf;
    this.semiring = semiring;
    this.budget = budget;
    up = new ArrayList<>(dnnf.nodes());
    for (int leaf = 0; leaf < dnnf.leaves(); leaf++) {
      up.add(leaves.of(dnnf.leafVariables[leaf], dnnf.leafValues[leaf]));
    }
    for (int node = dnnf.leaves(); node < dnnf.nodes(); node++) {
      T value = combine(dnnf.isDisjunction[node], dnnf.firstChild[node], dnnf.firstChild[node + 1]);
      budget.hold(semiring.bytes(value));
      budget.step(4L * (dnnf.firstChild[node + 1] - dnnf.firstChild[node]));
      up.add(value);
    }
  }

  /** By halves, which keeps the product of very many large numbers from being quadratic. */
  private T combine(boolean disjunction, int from, int to) {
    if (to - from == 1) {
      return up.get(dnnf.children[from]);
    }
    T left = combine(disjunction, from, (from + to) >>> 1);
    T right = combine(disjunction, (from + to) >>> 1, to);
    return disjunction ? semiring.plus(left, right) : semiring.times(left, right);
  }

  /** The value of all solutions. */
  public T total() {
    return dnnf.isFalse() ? semiring.zero() : up.get(dnnf.root());
  }

  /** Makes the pass down, and visits each leaf that is part of some solution. */
  public void down(Completions<T> visitor) {
    T zero = semiring.zero();
    budget.hold((dnnf.nodes() + 2L * dnnf.leaves()) * semiring.bytes(total()));
    // For each node, the value of the solutions that use it.
    List<T> through = new ArrayList<>(Collections.nCopies(dnnf.nodes(), zero));
    for (int node = dnnf.root(); node >= 0; node--) {
      T own = node == dnnf.root() ? total() : through.get(node);
      if (own.equals(zero)) {
        continue;
      }
      if (node < dnnf.leaves()) {
        visitor.accept(
            dnnf.leafVariables[node], dnnf.leafValues[node], semiring.divide(own, up.get(node)));
        continue;
      }
      T completions = dnnf.isDisjunction[node] ? semiring.divide(own, up.get(node)) : null;
      for (int edge = dnnf.firstChild[node]; edge < dnnf.firstChild[node + 1]; edge++) {
        int child = dnnf.children[edge];
        through.set(
            child,
            semiring.plus(
                through.get(child),
                completions == null ? own : semiring.times(completions, up.get(child))));
      }
      budget.step(8L * (dnnf.firstChild[node + 1] - dnnf.firstChild[node]));
    }
  }

  /**
   * Visits the leaves of one solution. At each disjunction a function picks the child, from their
   * values.
   */
  void descend(ToIntFunction<List<T>> pick, BiConsumer<Integer, ValueSet> visitor) {
    IntArrayList open = IntArrayList.of(dnnf.root());
    while (!open.isEmpty()) {
      int node = open.popInt();
      budget.step(8);
      if (node < dnnf.leaves()) {
        visitor.accept(dnnf.leafVariables[node], dnnf.leafValues[node]);
      } else if (dnnf.isDisjunction[node]) {
        open.add(
            dnnf.children[
                dnnf.firstChild[node]
                    + pick.applyAsInt(
                        Arrays.stream(
                                dnnf.children, dnnf.firstChild[node], dnnf.firstChild[node + 1])
                            .mapToObj(up::get)
                            .toList())]);
      } else {
        open.addElements(
            open.size(),
            dnnf.children,
            dnnf.firstChild[node],
            dnnf.firstChild[node + 1] - dnnf.firstChild[node]);
      }
    }
  }
}

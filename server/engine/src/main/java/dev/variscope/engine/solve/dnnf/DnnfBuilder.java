package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Propagator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the nodes of a {@link Dnnf}, and makes each distinct one once. */
public final class DnnfBuilder {
  public static final int FALSE = -1;

  private static final int AND = -1;
  private static final int OR = -2;

  private record Leaf(int variable, ValueSet values) {
    // Written out, because the generated methods cost tens of milliseconds on first use.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Leaf leaf && variable == leaf.variable && values.equals(leaf.values);
    }

    @Override
    public int hashCode() {
      return 31 * values.hashCode() + variable;
    }
  }

  private final Budget budget;

  /** For each node AND, OR, or the variable of a leaf. */
  private final IntArrayList kinds = new IntArrayList();

  private final IntArrayList firstChild = IntArrayList.of(0);
  private final IntArrayList children = new IntArrayList();
  private final Map<Leaf, Integer> leaves = new LinkedHashMap<>();
  private final int[] booleanLeaves;
  private final IntArrayList hashes = new IntArrayList();
  private int[] unique = new int[1024];

  public DnnfBuilder(int variables, Budget budget) {
    this.budget = budget;
    booleanLeaves = new int[4 * variables];
    Arrays.fill(booleanLeaves, FALSE);
  }

  /** The leaf for the values that a variable has left. */
  int leaf(int variable, Propagator domains) {
    long bits = domains.word(variable, 0);
    if (bits >>> 2 != 0 || domains.words(variable) > 1) {
      return leaf(variable, domains.values(variable));
    }
    int at = 4 * variable + (int) bits;
    if (booleanLeaves[at] == FALSE) {
      booleanLeaves[at] = leaf(variable, domains.values(variable));
    }
    return booleanLeaves[at];
  }

  public int leaf(int variable, ValueSet values) {
    Leaf leaf = new Leaf(variable, values);
    Integer node = leaves.get(leaf);
    if (node == null) {
      budget.hold(128);
      node = add(variable, 0);
      leaves.put(leaf, node);
    }
    return node;
  }

  /** The conjunction of the nodes on a stack from {@code base} on, which are taken off. */
  public int and(IntArrayList stack, int base) {
    return inner(AND, stack, base);
  }

  /** The disjunction of the nodes on a stack from {@code base} on, which are taken off. */
  public int or(IntArrayList stack, int base) {
    return stack.size() == base ? FALSE : inner(OR, stack, base);
  }

  private int inner(int kind, IntArrayList stack, int base) {
    int count = stack.size() - base;
    if (count == 1) {
      return stack.popInt();
    }
    int[] operands = stack.elements();
    int hash = kind;
    for (int at = base; at < base + count; at++) {
      hash = (Integer.rotateLeft(hash, 13) + operands[at]) * 0x9E3779B1;
    }
    hash ^= hash >>> 15;
    int slot = hash & (unique.length - 1);
    int node = unique[slot] - 1;
    while (node >= 0 && !(hashes.getInt(node) == hash && is(node, kind, stack, base))) {
      slot = (slot + 1) & (unique.length - 1);
      node = unique[slot] - 1;
    }
    if (node < 0) {
      budget.hold(14L * count + 48);
      children.addElements(children.size(), operands, base, count);
      node = add(kind, hash);
      unique[slot] = node + 1;
      if (2 * kinds.size() > unique.length) {
        growUnique();
      }
    }
    stack.size(base);
    return node;
  }

  private boolean is(int node, int kind, IntArrayList stack, int base) {
    int from = firstChild.getInt(node);
    int to = firstChild.getInt(node + 1);
    return kinds.getInt(node) == kind
        && Arrays.equals(children.elements(), from, to, stack.elements(), base, stack.size());
  }

  private int add(int kind, int hash) {
    kinds.add(kind);
    hashes.add(hash);
    firstChild.add(children.size());
    return kinds.size() - 1;
  }

  private void growUnique() {
    unique = new int[8 * Integer.highestOneBit(kinds.size())];
    for (int node = 0; node < kinds.size(); node++) {
      if (kinds.getInt(node) < 0) {
        int slot = hashes.getInt(node) & (unique.length - 1);
        while (unique[slot] != 0) {
          slot = (slot + 1) & (unique.length - 1);
        }
        unique[slot] = node + 1;
      }
    }
  }

  /**
   * Copies the nodes of another builder that are under a root, and returns the root's number here.
   */
  int include(DnnfBuilder other, int root) {
    boolean[] used = other.usedUnder(root);
    int[] numbers = new int[used.length];
    other.leaves.forEach(
        (leaf, node) -> numbers[node] = used[node] ? leaf(leaf.variable, leaf.values) : FALSE);
    IntArrayList stack = new IntArrayList();
    for (int node = 0; node <= root; node++) {
      if (used[node] && other.kinds.getInt(node) < 0) {
        for (int at = other.firstChild.getInt(node); at < other.firstChild.getInt(node + 1); at++) {
          stack.add(numbers[other.children.getInt(at)]);
        }
        numbers[node] = inner(other.kinds.getInt(node), stack, 0);
      }
    }
    return numbers[root];
  }

  /** The compiled model under a root, without the nodes that only failed branches used. */
  public Dnnf build(int root, int[] positions) {
    boolean[] used = usedUnder(root);
    List<Leaf> usedLeaves = new ArrayList<>();
    leaves.forEach(
        (leaf, node) -> {
          if (used[node]) {
            usedLeaves.add(leaf);
          }
        });
    usedLeaves.sort(Comparator.comparingInt(Leaf::variable));
    int[] numbers = new int[kinds.size()];
    int[] variables = new int[usedLeaves.size()];
    ValueSet[] values = new ValueSet[usedLeaves.size()];
    int nodes = 0;
    for (Leaf leaf : usedLeaves) {
      variables[nodes] = leaf.variable();
      values[nodes] = leaf.values();
      numbers[leaves.getOrDefault(leaf, FALSE)] = nodes++;
    }
    int edges = 0;
    for (int node = 0; node <= root; node++) {
      if (used[node] && kinds.getInt(node) < 0) {
        numbers[node] = nodes++;
        edges += firstChild.getInt(node + 1) - firstChild.getInt(node);
      }
    }
    boolean[] isDisjunction = new boolean[nodes];
    int[] starts = new int[nodes + 1];
    int[] targets = new int[edges];
    for (int node = 0, edge = 0; node <= root; node++) {
      if (used[node] && kinds.getInt(node) < 0) {
        isDisjunction[numbers[node]] = kinds.getInt(node) == OR;
        for (int at = firstChild.getInt(node); at < firstChild.getInt(node + 1); at++) {
          targets[edge++] = numbers[children.getInt(at)];
        }
        starts[numbers[node] + 1] = edge;
      }
    }
    return new Dnnf(variables, values, isDisjunction, starts, targets, positions);
  }

  private boolean[] usedUnder(int root) {
    boolean[] used = new boolean[kinds.size()];
    for (int node = root; node >= 0; node--) {
      used[node] |= node == root;
      for (int at = firstChild.getInt(node); used[node] && at < firstChild.getInt(node + 1); at++) {
        used[children.getInt(at)] = true;
      }
    }
    return used;
  }
}

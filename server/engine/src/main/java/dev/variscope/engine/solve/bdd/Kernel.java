package dev.variscope.engine.solve.bdd;

import dev.variscope.engine.control.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.logicng.formulas.FormulaFactory;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDCache;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDKernel;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDReordering;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDReorderingMethod;

/**
 * LogicNG's BDD kernel under a budget. Its own handler is asked only between operations, one of
 * which can run for ever, so the budget is charged inside them. Once that has thrown, the kernel is
 * of no further use.
 *
 * <p>Every node that a method returns is held for the caller, until {@link #release}. Operations
 * recurse once for each bit.
 */
public final class Kernel extends BDDKernel {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** A node and its share of the cache, with room to copy the table when it grows. */
  private static final int BYTES_PER_NODE = 50;

  private static final int STEPS_PER_VISIT = 8;

  private final Budget budget;
  private int cachedFor;

  public Kernel(int bits, Budget budget) {
    super(new FormulaFactory(), Math.max(1, bits), 16 * bits + 1000, 3);
    this.budget = budget;
    budget.hold((long) BYTES_PER_NODE * nodesize);

    reordering = new Sifting();
  }

  public int literal(int bit, boolean value) {
    return vars[2 * bit + (value ? 0 : 1)];
  }

  public int and(int left, int right) {
    return held(left, right, Operand.AND);
  }

  /** Joins held nodes by halves, and releases them. */
  public int all(IntArrayList nodes, boolean disjunction) {
    return nodes.isEmpty()
        ? (disjunction ? FALSE : TRUE)
        : join(nodes, 0, nodes.size(), disjunction ? Operand.OR : Operand.AND);
  }

  private int join(IntArrayList nodes, int from, int to, Operand operation) {
    if (to - from == 1) {
      return nodes.getInt(from);
    }
    int left = join(nodes, from, (from + to) >>> 1, operation);
    int right = join(nodes, (from + to) >>> 1, to, operation);
    int joined = held(left, right, operation);
    release(left);
    release(right);
    return joined;
  }

  private int held(int left, int right, Operand operation) {
    if (cachedFor != nodesize) {
      cachedFor = nodesize;
      applycache = new BDDCache(nodesize / 4) {};
    }
    return hold(apply(left, right, operation));
  }

  public int hold(int node) {
    return addRef(node, null);
  }

  public void release(int node) {
    delRef(node);
  }

  /** The bit that an inner node tests. */
  public int bit(int node) {
    return level2var[level(node)];
  }

  public int child(int node, boolean value) {
    return value ? high(node) : low(node);
  }

  /** The place in the order of the bit that a node tests; after all bits for a constant. */
  int depth(int node) {
    return level(node);
  }

  int depthOfBit(int bit) {
    return var2level[bit];
  }

  /** The number of inner nodes under a root. */
  public int size(int root) {
    int count = markCount(root);
    unmark(root);
    budget.step(4L * count);
    return count;
  }

  /** The nodes made so far, alive or not. */
  long made() {
    return produced;
  }

  /** Tries each block at every place among its siblings, and then the blocks within it. */
  void sift() {
    reorder(BDDReorderingMethod.BDD_REORDER_SIFT);
  }

  @Override
  protected int applyRec(int left, int right, Operand operation) {
    budget.step(STEPS_PER_VISIT);
    return super.applyRec(left, right, operation);
  }

  /**
   * LogicNG adds 50,000 nodes at a time, which is quadratic, so most of a doubling is done here.
   */
  @Override
  protected void nodeResize(boolean rehash) {
    int more = Math.max(0, nodesize - maxnodeincrease);
    budget.hold((long) BYTES_PER_NODE * nodesize);
    nodes = Arrays.copyOf(nodes, nodes.length / nodesize * (nodesize + more));
    for (int node = nodesize + more - 1; node >= nodesize; node--) {
      setLow(node, -1);
      setNext(node, freepos);
      freepos = node;
    }
    nodesize += more;
    freenum += more;
    super.nodeResize(rehash);
  }

  /** LogicNG's own pairing function collides often once it overflows. */
  @Override
  protected int pair(int one, int other) {
    return (int) (((((long) one << 32) + other) * 0x9E3779B97F4A7C15L) >>> 33);
  }

  private final class Sifting extends BDDReordering {
    Sifting() {
      super(Kernel.this);
    }

    @Override
    protected void reorderVardown(int bit) {
      budget.step(2L * nodesize / varnum);
      super.reorderVardown(bit);
    }

    @Override
    protected int reorderMakenode(int bit, int low, int high) {
      budget.step(STEPS_PER_VISIT);
      return super.reorderMakenode(bit, low, high);
    }

    @Override
    protected void addrefRec(int node, int[] reached) {
      budget.step(1 + varnum / 8);
      super.addrefRec(node, reached);
    }

    /** Finding out which bits meet takes cubic time, and in one large BDD nearly all do. */
    @Override
    protected void addDependencies(int[] reached) {}

    @Override
    protected int markRoots() {
      budget.hold((long) varnum * varnum / 2);
      int result = super.markRoots();
      budget.hold(-((long) varnum * varnum / 2));
      interactionMatrix =
          new InteractionMatrix(0) {
            @Override
            protected int depends(int one, int other) {
              return 1;
            }
          };
      return result;
    }
  }
}

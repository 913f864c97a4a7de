package dev.variscope.engine.cover;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.diagram.Diagram;
import dev.variscope.engine.diagram.NodeStore;
import dev.variscope.engine.diagram.Transfer;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.network.Cube;
import dev.variscope.engine.plan.Method;
import dev.variscope.engine.plan.Plan;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How designs cover the valid combinations of a scope. Two designs overlap where one product fits
 * both. For one thread at a time.
 *
 * <p>All is worked out in the order of columns that suits the model. Only the findings, which are
 * usually few, get the order of the scope.
 */
public final class Cover {
  private final Function<Cube, Plan> plans;
  private final List<Integer> scope;
  private final List<Design> designs;
  private final List<Cube> cubes;
  private final Method.Projected valid;
  private final NodeStore store;
  private final int[] columnInScope;

  /** For each design what it covers, and where it overlaps with another. */
  private final int[] matched;

  private final int[] colliding;
  private int missing;
  private int overlapping;
  private @Nullable DesignIndex index;

  private Cover(
      Function<Cube, Plan> plans,
      Plan plan,
      List<Integer> scope,
      List<Design> designs,
      Cancellation cancellation) {
    this.plans = plans;
    this.scope = scope;
    this.designs = designs;
    cubes = designs.stream().map(design -> design.cube(scope)).toList();
    valid = plan.answer((method, work) -> method.project(scope, true, work), cancellation);
    store = valid.diagram().store();
    columnInScope = valid.scope().stream().mapToInt(scope::indexOf).toArray();
    matched = new int[designs.size()];
    colliding = new int[designs.size()];
  }

  /** {@code plans} gives the plan for the scope, with a cube added to the query's filter. */
  public static Cover of(
      Function<Cube, Plan> plans,
      List<Integer> scope,
      List<Design> designs,
      Cancellation cancellation) {
    try (Plan plan = plans.apply(Cube.ANY)) {
      Cover cover = new Cover(plans, plan, scope, designs, cancellation);
      return DeepStack.call(2 * scope.size(), () -> cover.compute(plan, cancellation));
    }
  }

  private Cover compute(Plan plan, Cancellation cancellation) {
    int[] unconditional = new int[matched.length];
    for (int design = 0; design < matched.length; design++) {
      int row = store.and(valid.diagram().root(), row(designs.get(design).cells()));
      unconditional[design] = isConditional(design) ? NodeStore.NONE : row;
      matched[design] =
          isConditional(design) ? within(row, cubes.get(design), plan, cancellation) : row;
    }
    int twice = Covered.by(store, unconditional, 0, matched.length).twice();
    Arrays.setAll(colliding, design -> store.and(unconditional[design], twice));
    for (int design = 0; design < matched.length; design++) {
      if (isConditional(design) && matched[design] != NodeStore.NONE) {
        findCollisions(design, plan, cancellation);
      }
    }
    missing =
        store.without(valid.diagram().root(), Covered.by(store, matched, 0, matched.length).once());
    overlapping = Covered.by(store, colliding, 0, matched.length).once();
    return this;
  }

  /**
   * Conditions can keep designs with the same combination apart, so the model is asked about each
   * pair.
   */
  private void findCollisions(int design, Plan plan, Cancellation cancellation) {
    for (int other : index().agreeing(cubes.get(design), store.budget()).stream().toArray()) {
      int both =
          other < design || !isConditional(other)
              ? store.and(matched[design], matched[other])
              : NodeStore.NONE;
      if (store.without(both, store.and(colliding[design], colliding[other])) != NodeStore.NONE) {
        both = within(both, cubes.get(design).and(cubes.get(other)), plan, cancellation);
        colliding[design] = store.or(colliding[design], both);
        colliding[other] = store.or(colliding[other], both);
      }
    }
  }

  private boolean isConditional(int design) {
    return !designs.get(design).conditions().isEmpty();
  }

  /** Those of some combinations that a product within the cube has. The cube allows no others. */
  private int within(int rows, Cube cube, Plan plan, Cancellation cancellation) {
    if (rows == NodeStore.NONE || !plan.exists(cube, cancellation)) {
      return NodeStore.NONE;
    }
    if (new Diagram(store, rows).count().equals(BigInteger.ONE)) {
      return rows;
    }
    Diagram own;
    try (Plan narrower = plans.apply(cube)) {
      own =
          narrower
              .answer((method, work) -> method.project(valid.scope(), false, work), cancellation)
              .diagram();
    }
    int copy = Transfer.copy(own, store, IntStream.range(0, scope.size()).toArray()).root();
    own.store().budget().release();
    return copy;
  }

  private int row(List<ValueSet> cells) {
    return store.row(Arrays.stream(columnInScope).mapToObj(cells::get).toList());
  }

  private DesignIndex index() {
    index = index == null ? new DesignIndex(cubes, store.budget()) : index;
    return index;
  }

  public BigInteger validCount() {
    return valid.diagram().count();
  }

  public BigInteger overlappingCount() {
    return new Diagram(store, overlapping).count();
  }

  /** The valid combinations that no design covers. */
  public Method.Projected missing() {
    return inScopeOrder(missing);
  }

  public Method.Projected overlapping() {
    return inScopeOrder(overlapping);
  }

  private Method.Projected inScopeOrder(int root) {
    return new Method.Projected(
        scope,
        Transfer.reordered(new Diagram(store, root), valid.scope(), scope, store.budget()),
        valid.work());
  }

  /** Whether a design covers some valid combination. */
  public boolean isUsed(int design) {
    return matched[design] != NodeStore.NONE;
  }

  /**
   * The designs that overlap with another somewhere in a row, which has a set of values for each
   * column.
   */
  public List<Integer> collidingIn(List<ValueSet> cells) {
    return DeepStack.call(
        scope.size(),
        () -> {
          int row = row(cells);
          return index().agreeing(new Design(cells, List.of()).cube(scope), store.budget()).stream()
              .filter(design -> store.and(colliding[design], row) != NodeStore.NONE)
              .boxed()
              .toList();
        });
  }
}

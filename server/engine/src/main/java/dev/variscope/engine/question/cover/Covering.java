package dev.variscope.engine.question.cover;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.query.Combinations;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.solve.diagram.Covered;
import dev.variscope.engine.solve.diagram.Diagram;
import dev.variscope.engine.solve.diagram.NodeStore;
import dev.variscope.engine.solve.diagram.Transfer;
import dev.variscope.engine.solve.method.Method;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.plan.Plan;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How designs cover the valid combinations of a scope. Two designs overlap where one product fits
 * both. For one thread at a time.
 *
 * <p>All is worked out in the order of columns that suits the model. Only the findings, which are
 * usually few, get the order of the scope.
 */
public final class Covering {
  private final Inquiry inquiry;
  private final Plan plan;
  private final Designs table;
  private final List<Integer> scope;
  private final List<Design> designs;
  private final List<Cube> cubes;
  private final Method.Projected valid;
  private final NodeStore store;
  private final int[] columnInScope;

  /** For each design what it covers, and where it overlaps with another. */
  private final int[] matched;

  private final int[] colliding;
  private final int missing;
  private final int overlapping;
  private final List<Designs.Row> unbuildable = new ArrayList<>();
  private long outsideContext;
  private @Nullable DesignIndex index;

  Covering(Inquiry inquiry, Designs table) {
    this.inquiry = inquiry;
    this.table = table;
    scope = table.scope();
    designs = table.designs;
    cubes = designs.stream().map(design -> design.cube(scope)).toList();
    plan = inquiry.planScope(scope, 0);
    valid = plan.answer((method, work) -> method.project(scope, true, work));
    store = valid.diagram().store();
    columnInScope = valid.scope().stream().mapToInt(scope::indexOf).toArray();
    matched = new int[designs.size()];
    colliding = new int[designs.size()];
    int[] unconditional = new int[matched.length];
    for (int design = 0; design < matched.length; design++) {
      int row = store.and(valid.diagram().root(), row(designs.get(design).cells()));
      unconditional[design] = isConditional(design) ? NodeStore.NONE : row;
      matched[design] = isConditional(design) ? within(row, cubes.get(design)) : row;
    }
    int twice = Covered.by(store, unconditional, 0, matched.length).twice();
    Arrays.setAll(colliding, design -> store.and(unconditional[design], twice));
    for (int design = 0; design < matched.length; design++) {
      if (isConditional(design) && matched[design] != NodeStore.NONE) {
        findCollisions(design);
      }
    }
    missing =
        store.without(valid.diagram().root(), Covered.by(store, matched, 0, matched.length).once());
    overlapping = Covered.by(store, colliding, 0, matched.length).once();
    findUnbuildable();
  }

  /** A design that covers nothing is unbuildable, unless only the filter rules it out. */
  private void findUnbuildable() {
    Map<Integer, Boolean> buildable = new HashMap<>();
    for (Designs.Row row : table.rows) {
      if (matched[row.design()] == NodeStore.NONE) {
        Formula choices = new Formula.And(List.copyOf(cubes.get(row.design()).choices()));
        Context context = inquiry.context;
        if (!context.conjuncts().isEmpty()
            && buildable.computeIfAbsent(
                row.design(),
                design -> inquiry.exists(new Formula.And(List.of(choices, context.during()))))) {
          outsideContext++;
        } else {
          unbuildable.add(
              context.days().isAlways() || !inquiry.exists(choices)
                  ? row
                  : new Designs.Row(
                      row.number(),
                      row.line(),
                      row.label(),
                      row.cells(),
                      "no product fits it " + context.days().asked(),
                      row.design()));
        }
      }
    }
  }

  /**
   * Conditions can keep designs with the same combination apart, so the model is asked about each
   * pair.
   */
  private void findCollisions(int design) {
    for (int other :
        index().agreeing(cubes.get(design), Budget.unlimited(inquiry.cancellation)).stream()
            .toArray()) {
      int both =
          other < design || !isConditional(other)
              ? store.and(matched[design], matched[other])
              : NodeStore.NONE;
      if (store.without(both, store.and(colliding[design], colliding[other])) != NodeStore.NONE) {
        both = within(both, cubes.get(design).and(cubes.get(other)));
        colliding[design] = store.or(colliding[design], both);
        colliding[other] = store.or(colliding[other], both);
      }
    }
  }

  private boolean isConditional(int design) {
    return !designs.get(design).conditions().isEmpty();
  }

  /** Those of some combinations that a product within the cube has. The cube allows no others. */
  private int within(int rows, Cube cube) {
    if (rows == NodeStore.NONE || !plan.exists(cube)) {
      return NodeStore.NONE;
    }
    if (new Diagram(store, rows).count().equals(BigInteger.ONE)) {
      return rows;
    }
    List<Formula> narrower = new ArrayList<>(cube.choices());
    narrower.add(inquiry.context.condition());
    Diagram own =
        inquiry
            .planner
            .planScope(inquiry.request(new Formula.And(narrower)), scope, 0)
            .answer((method, work) -> method.project(valid.scope(), false, work))
            .diagram();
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
  public Combinations missing() {
    return inScopeOrder(missing);
  }

  public Combinations overlapping() {
    return inScopeOrder(overlapping);
  }

  private Combinations inScopeOrder(int root) {
    return Combinations.of(
        inquiry.model,
        new Method.Projected(
            scope,
            Transfer.reordered(new Diagram(store, root), valid.scope(), scope, store.budget()),
            valid.work()));
  }

  /**
   * Returns the designs that no product fits on the days of the context, even outside its filter.
   */
  public List<Designs.Row> unbuildable() {
    return unbuildable;
  }

  /** Returns the number of designs that only the filter rules out. */
  public long outsideContext() {
    return outsideContext;
  }

  /**
   * Returns the first designs that overlap with another somewhere in a row, which has a set of
   * values for each column.
   */
  public List<Designs.Row> collidingIn(List<ValueSet> cells, int most) {
    return DeepStack.call(
        scope.size(),
        () -> {
          int row = row(cells);
          return index().agreeing(new Design(cells, List.of()).cube(scope), store.budget()).stream()
              .filter(design -> store.and(colliding[design], row) != NodeStore.NONE)
              .boxed()
              .flatMap(design -> table.rowsOf.get(design).stream())
              .limit(most)
              .toList();
        });
  }
}

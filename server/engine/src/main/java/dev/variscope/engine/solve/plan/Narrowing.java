package dev.variscope.engine.solve.plan;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.sat.ProductSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The products of a plan within a cube that shrinks step by step. Where it can, it keeps what the
 * earlier steps have propagated. For one thread at a time.
 */
public final class Narrowing {
  private final Plan plan;
  private final Supplier<@Nullable ProductSearch> searches;
  private @Nullable ProductSearch kept;
  private @Nullable ProductSearch search;
  private final Cancellation cancellation;
  private Cube cube = Cube.ANY;
  private int @Nullable [] product;

  /**
   * Takes a maker of a search on the plan's network, which gives null unless the plan is one cube
   * on that.
   */
  Narrowing(Plan plan, Supplier<@Nullable ProductSearch> searches, Cancellation cancellation) {
    this.plan = plan;
    this.searches = searches;
    this.cancellation = cancellation;
  }

  /**
   * Starts anew, and returns whether some product lies within the cube. If that is a whole product,
   * nothing is left to narrow, and the plan's own method is quicker.
   */
  public boolean begin(Cube start, boolean whole) {
    kept = kept == null && !whole ? searches.get() : kept;
    search = whole ? null : kept;
    cube = search == null ? start : start.and(plan.cubes().get(0));
    product = null;
    return !cube.isEmpty()
        && (search == null ? plan.exists(cube) : search.begin(cube, cancellation));
  }

  /** Returns a value that some of the products have. */
  public int anyValue(int variable) {
    if (search != null) {
      return cube.narrow(variable, search.values(variable)).first();
    }
    product = product == null ? Objects.requireNonNull(plan.product(cube)) : product;
    return product[variable];
  }

  /** Returns whether some of the products have these choices, which are on distinct variables. */
  public boolean allows(List<Formula.In> choices) {
    List<Formula.In> narrowed = new ArrayList<>(choices.size());
    boolean shown = true;
    for (Formula.In choice : choices) {
      ValueSet values = cube.narrow(choice.variable(), choice.values());
      if (values.isEmpty()) {
        return false;
      }
      narrowed.add(new Formula.In(choice.variable(), values));
      shown = shown && values.contains(anyValue(choice.variable()));
    }
    return shown
        || (search == null
            ? plan.exists(cube.and(Cube.of(choices)))
            : search.narrow(narrowed, () -> cube.and(Cube.of(choices)), false, cancellation));
  }

  /** Keeps the products that have a choice, which some must have. */
  public void keep(Formula.In choice) {
    cube = cube.and(choice);
    product = null;
    if (search != null && !search.narrow(List.of(choice), () -> cube, true, cancellation)) {
      throw new IllegalArgumentException("no product has " + choice);
    }
  }
}

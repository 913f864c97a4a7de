package dev.variscope.engine.solve.plan;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.sat.ProductSearch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The products of a plan within a cube that shrinks step by step. Where it can, it keeps what the
 * earlier steps have propagated. For one thread at a time.
 */
public final class Narrowing {
  private final Plan plan;
  private final @Nullable ProductSearch search;
  private final Cancellation cancellation;
  private Cube cube = Cube.ANY;
  private int[] product = {};

  /** Takes a search on the plan's network, if the plan is no more than one cube on that. */
  Narrowing(Plan plan, @Nullable ProductSearch search, Cancellation cancellation) {
    this.plan = plan;
    this.search = search;
    this.cancellation = cancellation;
  }

  /** Starts anew, and returns whether some product lies within the cube. */
  public boolean begin(Cube start) {
    cube = search == null ? start : start.and(plan.cubes().get(0));
    return !cube.isEmpty() && (search == null ? find() : search.begin(cube, cancellation));
  }

  private boolean find() {
    int[] found = plan.product(cube);
    product = found == null ? product : found;
    return found != null;
  }

  /** Returns a value that some of the products have. */
  public int anyValue(int variable) {
    return search == null
        ? product[variable]
        : cube.narrow(variable, search.values(variable)).first();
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
    if (!(search == null
        ? find()
        : search.narrow(List.of(choice), () -> cube, true, cancellation))) {
      throw new IllegalArgumentException("no product has " + choice);
    }
  }
}

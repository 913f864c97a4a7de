package dev.variscope.engine.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.network.Cube;
import dev.variscope.engine.plan.Method;
import dev.variscope.engine.plan.Strategy;
import dev.variscope.engine.plan.Work;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Whether some product satisfies a request.
 *
 * @param witness such a product, as a value for each variable; empty when there is none or none was
 *     asked for
 */
public record Verdict(boolean valid, List<Integer> witness, Statistics statistics) {
  static Verdict of(Method method, List<Cube> cubes, boolean witness, Cancellation cancellation) {
    int tried = 0;
    int[] product = null;
    boolean valid = false;
    while (!valid && tried < cubes.size()) {
      Cube cube = cubes.get(tried++);
      product = witness ? method.product(cube, cancellation) : null;
      valid = witness ? product != null : method.exists(cube, cancellation);
    }
    boolean bySat = method.strategy() == Strategy.EXTEND || method.strategy() == Strategy.BLOCKING;
    return new Verdict(
        valid,
        product == null ? List.of() : IntArrayList.wrap(product),
        Statistics.of(new Work(method.strategy(), bySat ? tried : 0, 0)));
  }
}

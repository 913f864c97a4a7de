package dev.variscope.engine.question.cover;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import java.util.ArrayList;
import java.util.List;

/**
 * A design, part, test or sale. It covers a combination if some product has both that and its
 * conditions.
 *
 * @param cells for each variable of the scope, the values that it suits
 * @param conditions on variables outside the scope
 */
record Design(List<ValueSet> cells, List<Formula.In> conditions) {
  /** All that the design asks of a product. */
  Cube cube(List<Integer> scope) {
    List<Formula.In> choices = new ArrayList<>(conditions);
    for (int column = 0; column < cells.size(); column++) {
      choices.add(new Formula.In(scope.get(column), cells.get(column)));
    }
    return Cube.of(choices);
  }
}

package dev.variscope.engine.query;

import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.diagram.Covered;
import dev.variscope.engine.solve.diagram.NodeStore;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a table of designs covers the valid combinations of a scope.
 *
 * @param missing the valid combinations that no design covers
 * @param overlapping the valid combinations that two or more designs cover
 * @param unbuildable the numbers, from 0, of the designs that match no valid combination
 */
public record Coverage(Combinations missing, Combinations overlapping, List<Integer> unbuildable) {

  /** Holds designs, each a set of values for every column, against the valid combinations. */
  public static Coverage of(Combinations valid, List<List<ValueSet>> designs) {
    NodeStore store = valid.diagram.store();
    return DeepStack.call(
        valid.columns().size(),
        () -> {
          int[] matched =
              designs.stream()
                  .mapToInt(design -> store.and(valid.diagram.root(), store.row(design)))
                  .toArray();
          Covered covered = Covered.by(store, matched, 0, matched.length);
          return new Coverage(
              valid.with(store.without(valid.diagram.root(), covered.once())),
              valid.with(covered.twice()),
              IntStream.range(0, matched.length)
                  .filter(design -> matched[design] == NodeStore.NONE)
                  .boxed()
                  .toList());
        });
  }
}

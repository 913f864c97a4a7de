package dev.variscope.engine.solve.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.model.ValueSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NodeStoreTest {
  @Test
  void wideColumnsHoldTheSameSetsAsPlainBits() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      int[] sizes = {60 + random.nextInt(10), 3, 60 + random.nextInt(90)};
      NodeStore store = new NodeStore(sizes, Budget.unlimited(Cancellation.NEVER));
      BitSet expected = new BitSet();
      int root = NodeStore.NONE;
      for (int step = 0; step < 8; step++) {
        List<ValueSet> cells =
            Arrays.stream(sizes)
                .mapToObj(
                    size ->
                        ValueSet.range(
                                random.nextInt(size / 2), size / 2 + 1 + random.nextInt(size / 2))
                            .without(ValueSet.of(random.nextInt(size))))
                .toList();
        boolean adds = step % 3 < 2;
        root = adds ? store.or(root, store.row(cells)) : store.without(root, store.row(cells));
        for (int first : cells.get(0).toArray()) {
          for (int second : cells.get(1).toArray()) {
            for (int third : cells.get(2).toArray()) {
              expected.set(1000 * first + 200 * second + third, adds);
            }
          }
        }
      }
      BitSet listed = new BitSet();
      for (Cursor rows = new Diagram(store, root).rowsAfter(null); rows.next(); ) {
        listed.set(1000 * rows.row()[0] + 200 * rows.row()[1] + rows.row()[2]);
      }
      assertThat(listed).isEqualTo(expected);
      assertThat(new Diagram(store, root).count()).isEqualTo(expected.cardinality());
    }
  }
}

package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.model.ValueSet;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One set of combinations: a root and the store that holds its nodes. */
public record Diagram(NodeStore store, int root) {
  /** The exact number of rows. */
  public BigInteger count() {
    return DeepStack.call(store.columns(), () -> new RowCounter(store).count(root, 0));
  }

  /** The row that has so many rows before it, which must be fewer than all. */
  public int[] rowAt(BigInteger rank) {
    return DeepStack.call(store.columns(), () -> new RowCounter(store).rowAt(root, rank));
  }

  /** The rows in sorted order: all for null, else those after a row that need not be in the set. */
  public Cursor rowsAfter(int @Nullable [] row) {
    return new DiagramCursor(this, row);
  }

  /** Returns the other combinations of some values of each column. */
  public Diagram othersOf(List<ValueSet> cells) {
    return DeepStack.call(
        store.columns(), () -> new Diagram(store, store.without(store.row(cells), root)));
  }

  /** All other combinations of the columns' values. */
  public Diagram complement() {
    return DeepStack.call(
        store.columns(), () -> new Diagram(store, store.without(NodeStore.ALL, root)));
  }
}

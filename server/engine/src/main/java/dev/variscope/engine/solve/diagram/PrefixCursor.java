package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.control.Budget;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The sorted rows whose prefixes all pass a test. */
public final class PrefixCursor extends InPlaceCursor {
  private final int[] sizes;
  private final BiPredicate<int[], Integer> test;
  private final Budget budget;
  private int nextColumn;
  private boolean started;

  /** The test takes a row and the length of its prefix. */
  public PrefixCursor(
      int[] sizes, int @Nullable [] after, BiPredicate<int[], Integer> test, Budget budget) {
    super(sizes.length, after);
    this.sizes = sizes;
    this.test = test;
    this.budget = budget;
    while (after != null && nextColumn < row.length - 1 && test.test(row, nextColumn + 1)) {
      nextColumn++;
    }
  }

  @Override
  public boolean next() {
    int column = nextColumn;
    int firstChanged = column;
    while (column >= 0 && column < row.length) {
      budget.step(8L + column);
      if (++row[column] >= sizes[column]) {
        firstChanged = Math.min(firstChanged, --column);
      } else if (test.test(row, column + 1) && ++column < row.length) {
        row[column] = -1;
      }
    }
    changedFrom = started ? firstChanged : 0;
    started = true;
    nextColumn = column < 0 ? -1 : row.length - 1;
    return column >= 0;
  }
}

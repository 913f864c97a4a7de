package dev.variscope.engine.solve.sat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.View;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks the combinations in sorted order and keeps those that a product extends: Algorithm 2 of
 * Voronov, Åkesson and Ekstedt. A prefix that fails is cut off with all that would follow it.
 */
public final class ExtendCursor extends SatCursor {
  private final Extender extender;
  private final ProvenPrefixes proven;
  private final View[] views;

  /** For each column the values that the cube allows, and those of them that the walk visits. */
  private final ValueSet[] allowed;

  private final ValueSet[] candidates;

  private final Budget budget;
  private int nextColumn;
  private boolean started;

  /** Starts at the first row, or after the row {@code after}, which need not be valid. */
  public ExtendCursor(
      Solvers solvers,
      List<Integer> scope,
      Cube cube,
      int @Nullable [] after,
      Cancellation cancellation) {
    super(scope.size(), after);
    views = scope.stream().map(solvers.encoding()::view).toArray(View[]::new);
    extender = new Extender(solvers, views, cube, cancellation);
    proven = new ProvenPrefixes(views, extender);
    budget = Budget.unlimited(cancellation);
    candidates = new ValueSet[views.length];
    for (int column = 0; column < views.length; column++) {
      candidates[column] = cube.narrow(scope.get(column), ValueSet.all(views[column].size()));
    }
    allowed = candidates.clone();

    while (after != null && nextColumn < row.length - 1 && isValid(nextColumn)) {
      nextColumn++;
    }
  }

  @Override
  public boolean next() {
    int column = nextColumn;
    int firstChanged = column;
    while (column >= 0 && column < row.length) {
      extender.retract(column);
      row[column] = candidates[column].next(row[column]);
      if (row[column] < 0) {
        firstChanged = Math.min(firstChanged, --column);
      } else if (isValid(column) && ++column < row.length) {
        row[column] = -1;
      }
    }
    changedFrom = started ? firstChanged : 0;
    started = true;
    nextColumn = column < 0 ? -1 : row.length - 1;
    return column >= 0;
  }

  /** Makes the next step leave out the rows that share this many columns with the current one. */
  public void skipPrefix(int length) {
    nextColumn = Math.min(nextColumn, length - 1);
  }

  private boolean isValid(int column) {
    budget.step(1);
    return candidates[column].contains(row[column])
        && proven.isValid(
            row,
            column,
            views[column].isWeighted() && members(column, row[column], candidates).size() > 1);
  }

  /** Those of a column's values that are in the class of the given one. */
  private ValueSet members(int column, int value, ValueSet[] among) {
    ValueSet image = views[column].toNetwork(value);
    return image.isEmpty() ? image : views[column].fromNetwork(image.first()).and(among[column]);
  }

  @Override
  public void visitOneMemberPerClass() {
    for (int column = 0; column < row.length; column++) {
      int at = column;
      candidates[at] =
          ValueSet.matching(
              views[at].size(), value -> members(at, value, allowed).first() == value);
    }
  }

  @Override
  public BigInteger weight() {
    BigInteger weight = BigInteger.ONE;
    for (int column = 0; column < row.length; column++) {
      if (views[column].isWeighted()) {
        weight = weight.multiply(BigInteger.valueOf(members(column, row[column], allowed).size()));
      }
    }
    return weight;
  }

  @Override
  public long solverCalls() {
    return extender.calls();
  }
}

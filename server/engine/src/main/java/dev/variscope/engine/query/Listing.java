package dev.variscope.engine.query;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.solve.diagram.RunCursor;
import dev.variscope.engine.solve.method.RowSource;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.plan.Plan;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The valid combinations of a scope, pulled one at a time. For one thread at a time.
 *
 * <p>Under {@code AUTO} a listing that starts by SAT goes on from the compiled model once that is
 * ready. Both are sorted, so the rows are the same.
 */
public final class Listing implements AutoCloseable {
  private static final int ROWS_BETWEEN_CHECKS = 1024;

  private final Model model;
  private final Plan plan;
  private final List<Integer> scope;
  private final Cancellation cancellation;
  private final RowSource source;
  private final Cursor rows;
  private final List<ToLongFunction<int[]>> minima;
  private long listed;

  /** {@code minima} has, for each range, the minimum of its attribute and that of the negation. */
  @API(status = INTERNAL)
  public Listing(
      Model model,
      Plan plan,
      List<Integer> scope,
      RowSource source,
      List<ToLongFunction<int[]>> minima,
      Cancellation cancellation) {
    this.minima = minima;
    this.model = model;
    this.plan = plan;
    this.scope = scope;
    this.source = source;
    rows = source.cursor();
    this.cancellation = cancellation;
  }

  /** Moves to the next row; false at the end. After an exception the listing cannot go on. */
  public boolean next() {
    if (listed++ % ROWS_BETWEEN_CHECKS == 0) {
      cancellation.check();
    }
    return rows.next();
  }

  /** The index of each column's value. The array may be reused and must not be changed. */
  public int[] row() {
    return rows.row();
  }

  /** The current row as the labels of its values. */
  public List<String> labels() {
    int[] row = row();
    return IntStream.range(0, row.length)
        .mapToObj(column -> model.variable(scope.get(column)).domain().labels().get(row[column]))
        .toList();
  }

  /** The columns before this one are as in the row before; 0 on the first row. */
  public int changedFrom() {
    return rows.changedFrom();
  }

  /** A product that extends the current row and satisfies the filter: a value for each variable. */
  public int[] witness() {
    int[] product = plan.product(Cube.ANY.and(scope, row(), scope.size()));
    if (product == null) {
      throw new IllegalStateException("the listing is not on a row");
    }
    return product;
  }

  /**
   * Returns the least value that the current row's products have in one of the ranges, in the
   * attribute's units.
   */
  public long least(int range) {
    return minima.get(2 * range).applyAsLong(row());
  }

  /** Returns the greatest value, as {@link #least} returns the least. */
  public long greatest(int range) {
    return -minima.get(2 * range + 1).applyAsLong(row());
  }

  /** The number of rows from the very first on, if that is known without listing them. */
  public Optional<BigInteger> total() {
    return source.total().get();
  }

  public Statistics statistics() {
    return Statistics.of(source.work().get());
  }

  /** Does nothing: a compilation that only this listing wants ends by itself. */
  @Override
  public void close() {}

  /** The same rows, with the values of the column after these joined into runs. */
  @API(status = INTERNAL)
  public Listing inRuns(int columns) {
    return new Listing(
        model,
        plan,
        scope.subList(0, columns),
        new RowSource(new RunCursor(rows, columns), source.work(), Optional::empty),
        List.of(),
        cancellation);
  }
}

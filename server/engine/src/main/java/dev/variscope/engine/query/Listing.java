package dev.variscope.engine.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.diagram.RunCursor;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.network.Cube;
import dev.variscope.engine.plan.Plan;
import dev.variscope.engine.plan.RowSource;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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
  private long listed;

  /** Takes over the plan. */
  Listing(
      Model model, Plan plan, List<Integer> scope, RowSource source, Cancellation cancellation) {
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
    int[] product = plan.product(Cube.ANY.and(scope, row(), scope.size()), cancellation);
    if (product == null) {
      throw new IllegalStateException("the listing is not on a row");
    }
    return product;
  }

  /** The number of rows from the very first on, if that is known without listing them. */
  public Optional<BigInteger> total() {
    return source.total().get();
  }

  public Statistics statistics() {
    return Statistics.of(source.work().get());
  }

  @Override
  public void close() {
    plan.close();
  }

  /** The same rows, with the values of the column after these joined into runs. */
  Listing inRuns(int columns) {
    return new Listing(
        model,
        plan,
        scope.subList(0, columns),
        new RowSource(new RunCursor(rows, columns), source.work(), Optional::empty),
        cancellation);
  }
}

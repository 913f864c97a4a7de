package dev.variscope.engine.solve.method;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.diagram.Diagram;
import dev.variscope.engine.solve.diagram.NodeStore;
import dev.variscope.engine.solve.diagram.SortedRows;
import dev.variscope.engine.solve.diagram.UnionCursor;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.View;
import dev.variscope.engine.solve.sat.BlockingCursor;
import dev.variscope.engine.solve.sat.ExtendCursor;
import dev.variscope.engine.solve.sat.ProductSearch;
import dev.variscope.engine.solve.sat.SatCursor;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers by SAT, with a search for each cube of the filter. Under {@code BLOCKING} there is one
 * cube.
 *
 * @param mostProducts how many products are worth counting one by one
 */
public record SatMethod(Backend backend, List<Cube> cubes, Strategy strategy, long mostProducts)
    implements Method {
  private static final int ROWS_OF_FAILED_SLICE = 100_000;

  @Override
  public int @Nullable [] product(Cube cube, Cancellation cancellation) {
    int[] solution = backend.solvers.solve(cube, cancellation);
    return solution == null ? null : cube.product(backend.encoding, solution);
  }

  @Override
  public RowSource rows(
      List<Integer> scope, int @Nullable [] after, long steps, Cancellation cancellation) {
    List<SatCursor> cursors = cursors(scope, after, cancellation);
    return new RowSource(
        UnionCursor.of(cursors, scope.size()), () -> work(cursors, 0), Optional::empty);
  }

  private List<SatCursor> cursors(
      List<Integer> scope, int @Nullable [] after, Cancellation cancellation) {
    List<SatCursor> cursors = new ArrayList<>();
    for (Cube cube : cubes) {
      cursors.add(
          strategy == Strategy.BLOCKING
              ? new BlockingCursor(backend.solvers, scope, cube, cancellation)
              : new ExtendCursor(backend.solvers, scope, cube, after, cancellation));
    }
    return cursors;
  }

  private Work work(List<SatCursor> cursors, long nodes) {
    return new Work(strategy, cursors.stream().mapToLong(SatCursor::solverCalls).sum(), nodes);
  }

  @Override
  public Projected project(List<Integer> scope, boolean anyOrder, Cancellation cancellation) {
    NodeStore store =
        new NodeStore(
            backend.encoding.sizes(scope),
            backend.limits.diagramBudget(Long.MAX_VALUE, cancellation));
    List<SatCursor> cursors = cursors(scope, null, cancellation);
    Cursor rows = UnionCursor.of(cursors, scope.size());
    int root =
        strategy == Strategy.BLOCKING
            ? DeepStack.call(scope.size(), () -> unsorted(store, rows))
            : SortedRows.diagram(store, () -> rows.next() ? rows.row() : null);
    return new Projected(scope, new Diagram(store, root), work(cursors, store.nodes()));
  }

  private static int unsorted(NodeStore store, Cursor rows) {
    int union = NodeStore.NONE;
    while (rows.next()) {
      union = store.or(union, store.row(Arrays.stream(rows.row()).mapToObj(ValueSet::of).toList()));
    }
    return union;
  }

  @Override
  public Counted countCombinations(List<Integer> scope, Cancellation cancellation) {
    return listed(scope, Long.MAX_VALUE, cancellation);
  }

  @Override
  public Counted countProducts(Cancellation cancellation) {
    if (backend.encoding.views().isEmpty()) {
      boolean any = !cubes.isEmpty() && exists(Cube.ANY, cancellation);
      return new Counted(BigInteger.valueOf(any ? 1 : 0), new Work(strategy, 1, 0));
    }
    return listed(
        IntStream.range(0, backend.encoding.views().size()).boxed().toList(),
        mostProducts,
        cancellation);
  }

  /**
   * Within one cube, a row stands for all that differ from it within classes. Those of several
   * cubes can overlap.
   */
  private Counted listed(List<Integer> scope, long mostRows, Cancellation cancellation) {
    List<SatCursor> cursors = cursors(scope, null, cancellation);
    boolean weighted = cursors.size() == 1;
    if (weighted) {
      cursors.get(0).visitOneMemberPerClass();
    }
    Cursor rows = UnionCursor.of(cursors, scope.size());
    BigInteger count = BigInteger.ZERO;
    for (long found = 1; rows.next(); found++) {
      count = count.add(weighted ? cursors.get(0).weight() : BigInteger.ONE);
      if (backend.isSlice
          && found % ROWS_OF_FAILED_SLICE == 0
          && !backend.compileJob.status().failure().isEmpty()) {
        throw new BudgetException(
            "the combinations are too many to list, and the scope's slice does not compile ("
                + backend.compileJob.status().failure()
                + "); a smaller scope or a filter may help");
      }
      if (found > mostRows) {
        throw new BudgetException(
            "the products are too many to list, and the model does not compile ("
                + backend.compileJob.status().failure()
                + "); the combinations of a scope can still be counted");
      }
    }
    return new Counted(count, work(cursors, 0));
  }

  /**
   * Each product found proves a value of every variable, so most values need no search of their
   * own.
   */
  @Override
  public Values values(List<Integer> variables, boolean counts, Cancellation cancellation) {
    ProductSearch search = new ProductSearch(backend.solvers, cancellation);
    ValueSet[] possible = new ValueSet[variables.size()];
    Arrays.fill(possible, ValueSet.EMPTY);
    for (Cube cube : cubes) {
      ValueSet[] found = search.possibleValues(cube, variables, cancellation);
      for (int at = 0; at < possible.length; at++) {
        View view = backend.encoding.view(variables.get(at));
        possible[at] =
            possible[at].or(
                cube.narrow(variables.get(at), view.fromNetwork(found[view.variable()])));
      }
    }
    return new Values(
        List.of(possible), List.of(), Optional.empty(), new Work(strategy, search.searches(), 0));
  }
}

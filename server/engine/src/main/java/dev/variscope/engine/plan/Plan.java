package dev.variscope.engine.plan;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.diagram.Draws;
import dev.variscope.engine.dnnf.Dnnf;
import dev.variscope.engine.network.Cube;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * How one query is answered. Under {@code AUTO} it starts by SAT if need be, and hands over to the
 * compiled model when that arrives. For one thread at a time.
 */
public final class Plan implements AutoCloseable {
  /**
   * Without a compiled model, {@code AUTO} counts products one by one only if they are this few.
   */
  private static final int MOST_LISTED_PRODUCTS = 20_000;

  private final Backend backend;
  private final List<Cube> cubes;
  private final Strategy strategy;
  private final Runnable cleanUp;
  private final Method first;

  /**
   * For a plan on a slice, the plan of the same query on the whole model, made when it is first
   * needed.
   */
  private @Nullable Supplier<Plan> planWhole;

  private @Nullable Plan whole;

  /** The filter as cases, if the plan has sums or bounds. */
  private List<Case> cases = List.of();

  /** The number of the model's variables if there are bounds, and else 0. */
  private int boundedVariables;

  /**
   * A plan that starts with a given method.
   *
   * @param cubes disjoint cubes whose union, on this backend, is the query's filter
   * @param cleanUp frees a backend that was made for this query
   */
  Plan(Backend backend, List<Cube> cubes, Strategy strategy, Method first, Runnable cleanUp) {
    this.backend = backend;
    this.cubes = cubes;
    this.strategy = strategy;
    this.first = first;
    this.cleanUp = cleanUp;
  }

  /** Waits for the compiled model for as long as the strategy allows. */
  static Plan open(
      Backend backend,
      List<Cube> cubes,
      Strategy strategy,
      Runnable cleanUp,
      Cancellation cancellation) {
    Method first =
        switch (strategy) {
          case BLOCKING, EXTEND -> new SatMethod(backend, cubes, strategy, Long.MAX_VALUE);
          case DNNF, BDD ->
              new CompiledMethod(
                  backend, cubes, strategy, backend.compiled(strategy, cancellation).dnnf());
          case AUTO -> {
            Dnnf dnnf = backend.compileJob.soon(cancellation);
            yield dnnf == null
                ? new SatMethod(backend, cubes, Strategy.EXTEND, MOST_LISTED_PRODUCTS)
                : new CompiledMethod(backend, cubes, Strategy.DNNF, dnnf);
          }
        };
    return new Plan(backend, cubes, strategy, first, cleanUp);
  }

  Plan withWhole(Supplier<Plan> plan) {
    planWhole = plan;
    return this;
  }

  Plan withCases(List<Case> all, int variablesIfBounded) {
    cases = all;
    boundedVariables = variablesIfBounded;
    return this;
  }

  /** The plan that knows all variables. */
  public Plan whole() {
    if (planWhole == null) {
      return this;
    }
    whole = whole == null ? planWhole.get() : whole;
    return whole;
  }

  /** Disjoint cubes whose union is the filter. */
  public List<Cube> cubes() {
    return boundedVariables > 0 ? List.of(Cube.ANY) : cubes;
  }

  /** The best method that is there now. */
  public Method method() {
    Method base = base();
    return boundedVariables > 0
        ? new BoundedMethod(base, boundedVariables, work -> sums(base, work))
        : base;
  }

  private Sums sums(Method base, Cancellation cancellation) {
    return new Sums(
        new Minimizer(
            backend,
            base instanceof CompiledMethod compiled ? compiled.dnnf() : null,
            cancellation),
        cases);
  }

  /** Answers a question about the plan's sums, as {@link #answer} does. */
  public <T> T answerBySums(Function<Sums, T> question, Cancellation cancellation) {
    return answer((method, work) -> question.apply(sums(base(), work)), cancellation);
  }

  /** The least of a sum for each row. It hands over too. */
  public ToLongFunction<int[]> leastByRow(int sum, List<Integer> scope, Cancellation cancellation) {
    Map<Boolean, ToLongFunction<int[]>> byCompiled = new HashMap<>();
    ToLongFunction<int[]> now = sums(base(), cancellation).byRow(sum, scope);
    return first instanceof CompiledMethod
        ? now
        : row ->
            arrived() == null
                ? now.applyAsLong(row)
                : byCompiled
                    .computeIfAbsent(true, any -> sums(base(), cancellation).byRow(sum, scope))
                    .applyAsLong(row);
  }

  private Method base() {
    Dnnf dnnf = arrived();
    return dnnf == null ? first : new CompiledMethod(backend, cubes, Strategy.DNNF, dnnf);
  }

  /** The compiled model, if the plan began without it and may hand over to it now. */
  private @Nullable Dnnf arrived() {
    return strategy == Strategy.AUTO && first instanceof SatMethod
        ? backend.compileJob.ready()
        : null;
  }

  /** Answers by the best method. A search by SAT is given up when the compiled model arrives. */
  public <T> T answer(BiFunction<Method, Cancellation, T> question, Cancellation cancellation) {
    boolean bySat = base() instanceof SatMethod;
    Method method = method();
    if (strategy == Strategy.AUTO && bySat) {
      // An answer may keep its cancellation, which must then no longer look for the compiled model.
      AtomicBoolean searching = new AtomicBoolean(true);
      try {
        return question.apply(method, cancellation.or(() -> searching.get() && arrived() != null));
      } catch (CancelledException e) {
        if (arrived() == null || cancellation.isCancelled()) {
          throw e;
        }
      } finally {
        searching.set(false);
      }
    }
    return question.apply(method(), cancellation);
  }

  /**
   * Counts the products. Listing them is hopeless, so {@code AUTO} waits for the compiled model.
   */
  public Method.Counted countProducts(Cancellation cancellation) {
    if (strategy == Strategy.AUTO) {
      backend.compileJob.eventually(cancellation);
    }
    return method().countProducts(cancellation);
  }

  /**
   * Draws equally likely combinations of a scope; null if there is none.
   *
   * @param products whether each combination is one product
   */
  public @Nullable Supplier<int[]> draws(
      List<Integer> scope, boolean products, Random random, Cancellation cancellation) {
    // The ranks in a diagram do not depend on the method, so a seed gives the same rows every time.
    if (boundedVariables > 0
        || !(products || (backend.isSlice && scope.size() > Planner.WIDEST_PROJECTED_SCOPE))) {
      return Draws.of(
          answer((method, work) -> method.project(scope, false, work), cancellation).diagram(),
          random);
    }
    if (strategy == Strategy.AUTO) {
      backend.compileJob.eventually(cancellation);
    }
    if (base() instanceof CompiledMethod compiled) {
      return compiled.draws(scope, random, cancellation);
    }
    throw new BudgetException(
        "a uniform draw needs a compiled model, and there is none; draw the combinations of a smaller scope");
  }

  /** Whether some product satisfies the filter and lies within a cube. */
  public boolean exists(Cube within, Cancellation cancellation) {
    return within.and(whole().cubes()).stream()
        .anyMatch(cube -> whole().method().exists(cube, cancellation));
  }

  /** A product that satisfies the filter and lies within a cube, or null. */
  public int @Nullable [] product(Cube within, Cancellation cancellation) {
    for (Cube cube : whole().cubes()) {
      int[] product = whole().method().product(cube.and(within), cancellation);
      if (product != null) {
        return product;
      }
    }
    return null;
  }

  /**
   * The rows of a scope. Those by SAT go on from the compiled model when it arrives; both are
   * sorted.
   */
  public RowSource rows(
      List<Integer> scope, int @Nullable [] after, long steps, Cancellation cancellation) {
    boolean bySat = base() instanceof SatMethod;
    Method method = method();
    RowSource rows = method.rows(scope, after, steps, cancellation);
    if (strategy != Strategy.AUTO || !bySat) {
      return rows;
    }
    HandOver cursor =
        new HandOver(
            rows, row -> arrived() == null ? null : method().rows(scope, row, steps, cancellation));
    return new RowSource(cursor, cursor::work, () -> cursor.rows.total().get());
  }

  @Override
  public void close() {
    cleanUp.run();
    if (whole != null) {
      whole.close();
    }
  }

  /** Rows from one source, and from a better one as soon as there is one. */
  private static final class HandOver implements Cursor {
    private final Function<int[], @Nullable RowSource> better;
    private RowSource rows;
    private boolean onRow;
    private long earlierSolverCalls = -1;

    HandOver(RowSource rows, Function<int[], @Nullable RowSource> better) {
      this.rows = rows;
      this.better = better;
    }

    @Override
    public boolean next() {
      RowSource rest = onRow && earlierSolverCalls < 0 ? better.apply(row()) : null;
      if (rest != null) {
        earlierSolverCalls = rows.work().get().solverCalls();
        rows = rest;
      }
      onRow = rows.cursor().next();
      return onRow;
    }

    @Override
    public int[] row() {
      return rows.cursor().row();
    }

    @Override
    public int changedFrom() {
      return rows.cursor().changedFrom();
    }

    Work work() {
      Work now = rows.work().get();
      return new Work(
          now.strategy(), Math.max(0, earlierSolverCalls) + now.solverCalls(), now.diagramNodes());
    }
  }
}

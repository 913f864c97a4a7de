package dev.variscope.engine.solve.plan;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.solve.diagram.Draws;
import dev.variscope.engine.solve.digits.DigitMethod;
import dev.variscope.engine.solve.digits.Digits;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.dnnf.LiveCircuit;
import dev.variscope.engine.solve.method.Backend;
import dev.variscope.engine.solve.method.CompiledMethod;
import dev.variscope.engine.solve.method.Method;
import dev.variscope.engine.solve.method.RowSource;
import dev.variscope.engine.solve.method.SatMethod;
import dev.variscope.engine.solve.method.Strategy;
import dev.variscope.engine.solve.method.Work;
import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Goal;
import dev.variscope.engine.solve.sat.ProductSearch;
import dev.variscope.engine.solve.sums.BoundedDraws;
import dev.variscope.engine.solve.sums.BoundedMethod;
import dev.variscope.engine.solve.sums.Case;
import dev.variscope.engine.solve.sums.Sums;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan on a network. Under {@code AUTO} it starts by SAT if need be, and hands over to the
 * compiled model when that arrives. For one thread at a time.
 */
final class NetworkPlan implements Plan {
  /**
   * Without a compiled model, {@code AUTO} counts products one by one only if they are this few.
   */
  private static final int MOST_LISTED_PRODUCTS = 20_000;

  private final Backend backend;
  private final List<Cube> cubes;
  private final Strategy strategy;
  private final Cancellation cancellation;
  private final Method first;

  /**
   * For a plan on a slice, the plan of the same query on the whole model, made when it is first
   * needed.
   */
  private @Nullable Supplier<NetworkPlan> planWhole;

  private @Nullable NetworkPlan whole;

  /** The filter as cases, if the plan has sums or bounds. */
  private List<Case> cases = List.of();

  /** The number of the model's variables if there are bounds, and else 0. */
  private int boundedVariables;

  private final Digits digits;
  private long searches;

  /**
   * A plan that starts with a given method.
   *
   * @param cubes disjoint cubes whose union, on this backend, is the query's filter
   */
  NetworkPlan(
      Backend backend,
      Digits digits,
      List<Cube> cubes,
      Strategy strategy,
      Method first,
      Cancellation cancellation) {
    this.digits = digits;
    this.backend = backend;
    this.cubes = cubes;
    this.strategy = strategy;
    this.first = first;
    this.cancellation = cancellation;
  }

  /** Waits for the compiled model for as long as the strategy allows. */
  static NetworkPlan open(
      Backend backend,
      Digits digits,
      List<Cube> cubes,
      Strategy strategy,
      Cancellation cancellation) {
    cancellation.check();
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
    return new NetworkPlan(backend, digits, cubes, strategy, first, cancellation);
  }

  @Override
  public NetworkPlan until(Cancellation timeUp) {
    return new NetworkPlan(backend, digits, cubes, strategy, first, cancellation.or(timeUp))
        .withCases(cases, boundedVariables);
  }

  NetworkPlan withWhole(Supplier<NetworkPlan> plan) {
    planWhole = plan;
    return this;
  }

  NetworkPlan withCases(List<Case> all, int variablesIfBounded) {
    cases = all;
    boundedVariables = variablesIfBounded;
    return this;
  }

  List<Case> cases() {
    return cases;
  }

  /** Returns a plan on the same back end whose only sum is a weighted total of this plan's sums. */
  NetworkPlan weighted(long[] weights, Cancellation timeUp) {
    List<Case> totals = cases.stream().map(part -> part.weighted(weights)).toList();
    return until(timeUp).withCases(totals, boundedVariables);
  }

  boolean isCompiled() {
    return base() instanceof CompiledMethod;
  }

  /** Returns the plan that knows all variables. */
  private NetworkPlan whole() {
    if (planWhole == null) {
      return this;
    }
    whole = whole == null ? planWhole.get() : whole;
    return whole;
  }

  @Override
  public List<Cube> cubes() {
    return boundedVariables > 0 ? List.of(Cube.ANY) : cubes;
  }

  /** Returns the best method that is there now. */
  private Method method() {
    Method base = base();
    Method bounded =
        boundedVariables > 0
            ? new BoundedMethod(base, boundedVariables, work -> sums(base, work))
            : base;
    return digits.variables().isEmpty() ? bounded : new DigitMethod(bounded, digits);
  }

  private Sums sums(Method base, Cancellation work) {
    return new Sums(base, backend, cases, work);
  }

  private <T> T answerBySums(Function<Sums, T> question) {
    return answer((method, work) -> question.apply(sums(base(), work)));
  }

  @Override
  public long floor(int sum) {
    return answerBySums(sums -> sums.floor(sum));
  }

  @Override
  public Goal.@Nullable Found least(int sum, Cube within, Goal goal) {
    UnaryOperator<Goal.Found> joined =
        found -> new Goal.Found(digits.product(found.product()), found.sum());
    List<Cube> parts = digits.cubes(within);
    Goal.Listener listener =
        digits.variables().isEmpty()
            ? goal.listener()
            : new Goal.Listener() {
              @Override
              public void found(Goal.Found product) {
                goal.listener().found(joined.apply(product));
              }
            };
    Goal.Found best = null;
    for (Cube part : parts) {
      Goal own =
          new Goal(
                  goal.limit(),
                  goal.anyWillDo(),
                  goal.outside() == null ? null : digits.cubes(goal.outside()).get(0),
                  listener)
              .below(best == null ? Costs.INFINITE : best.sum());
      Goal.Found found = answerBySums(sums -> sums.least(sum, part, own));
      best = found == null ? best : joined.apply(found);
    }
    return best;
  }

  @Override
  public long[][] leastByValue(int sum, List<Integer> variables) {
    long[][] least = answerBySums(sums -> sums.byValue(sum, variables));
    for (int at = 0; at < least.length; at++) {
      List<Integer> one = variables.subList(at, at + 1);
      if (digits.isSplit(one)) {
        ToLongFunction<int[]> byRow = leastByRow(sum, one);
        least[at] =
            IntStream.range(0, digits.size(one.get(0)))
                .mapToLong(value -> byRow.applyAsLong(new int[] {value}))
                .toArray();
      }
    }
    return least;
  }

  @Override
  public long @Nullable [][] leastBySwitchedValue(int sum, Cube choices, List<Integer> variables) {
    return sums(base(), cancellation).bySwitchedValue(sum, choices, variables);
  }

  @Override
  public ToLongFunction<int[]> leastByRow(int sum, List<Integer> scope) {
    ToLongFunction<int[]> byDigits = leastByColumns(sum, digits.columns(scope));
    return digits.isSplit(scope) ? row -> byDigits.applyAsLong(digits.spelt(scope, row)) : byDigits;
  }

  private ToLongFunction<int[]> leastByColumns(int sum, List<Integer> scope) {
    ToLongFunction<int[]> now = sums(base(), cancellation).byRow(sum, scope);
    if (first instanceof CompiledMethod) {
      return now;
    }
    return new ToLongFunction<>() {
      private @Nullable ToLongFunction<int[]> onceCompiled;

      @Override
      public long applyAsLong(int[] row) {
        if (onceCompiled == null && arrived() != null) {
          onceCompiled = sums(base(), cancellation).byRow(sum, scope);
        }
        return (onceCompiled == null ? now : onceCompiled).applyAsLong(row);
      }
    };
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

  @Override
  public <T> T answer(BiFunction<Method, Cancellation, T> question) {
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

  @Override
  public Method.Counted countProducts() {
    awaitCompilation();
    return method().countProducts(cancellation);
  }

  @Override
  public @Nullable Supplier<int[]> draws(List<Integer> scope, boolean products, Random random) {
    if (boundedVariables > 0 && products) {
      awaitCompilation();
      Sums sums = sums(base(), cancellation);
      if (BoundedDraws.suits(sums)) {
        return sums.find(Cube.ANY) == null ? null : drawsByRejection(sums, scope, random);
      }
    }
    // The ranks in a diagram do not depend on the method, so a seed gives the same rows every time.
    if (boundedVariables > 0
        || !(products || (backend.isSlice && scope.size() > Planner.WIDEST_PROJECTED_SCOPE))) {
      return drawsByRank(scope, random);
    }
    awaitCompilation();
    if (base() instanceof CompiledMethod compiled) {
      Supplier<int[]> spelt = compiled.draws(digits.columns(scope), random, cancellation);
      return spelt == null || !digits.isSplit(scope)
          ? spelt
          : () -> digits.joined(scope, spelt.get());
    }
    throw new BudgetException(
        "a uniform draw needs a compiled model, and there is none; draw the combinations of a smaller scope");
  }

  private @Nullable Supplier<int[]> drawsByRank(List<Integer> scope, Random random) {
    return Draws.of(answer((method, work) -> method.project(scope, false, work)).diagram(), random);
  }

  /** Where too many tries fail, the products may be few enough to gather them all. */
  private Supplier<int[]> drawsByRejection(Sums sums, List<Integer> scope, Random random) {
    BoundedDraws draws = new BoundedDraws(sums, random);
    List<Integer> columns = digits.columns(scope);
    return new Supplier<>() {
      private @Nullable Supplier<int[]> byRank;

      @Override
      public int[] get() {
        int[] row = byRank == null ? draws.next(columns) : null;
        if (row != null) {
          return digits.isSplit(scope) ? digits.joined(scope, row) : row;
        }
        if (byRank == null) {
          byRank = Objects.requireNonNull(drawsByRank(scope, random));
        }
        return byRank.get();
      }
    };
  }

  @Override
  public boolean exists(Cube within) {
    for (Cube cube : within.and(whole().cubes())) {
      searches++;
      if (whole().method().exists(cube, cancellation)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Narrowing narrowing() {
    boolean plain =
        planWhole == null
            && cubes.size() == 1
            && boundedVariables == 0
            && digits.variables().isEmpty();
    boolean searches = plain && (strategy == Strategy.AUTO || strategy == Strategy.EXTEND);
    return new Narrowing(
        this,
        () -> searches ? new ProductSearch(backend.solvers, cancellation) : null,
        cube ->
            plain && base() instanceof CompiledMethod compiled
                ? new LiveCircuit(compiled.dnnf(), backend.encoding, cube.and(cubes.get(0)))
                : null,
        cancellation);
  }

  @Override
  public Work work() {
    Method now = whole().base();
    return new Work(now.strategy(), now instanceof SatMethod ? searches : 0, 0);
  }

  @Override
  public void awaitCompilation() {
    if (strategy == Strategy.AUTO) {
      backend.compileJob.eventually(cancellation);
    }
  }

  @Override
  public int @Nullable [] product(Cube within) {
    for (Cube cube : within.and(whole().cubes())) {
      searches++;
      int[] product = whole().method().product(cube, cancellation);
      if (product != null) {
        return product;
      }
    }
    return null;
  }

  @Override
  public RowSource rows(List<Integer> scope, int @Nullable [] after, long steps) {
    boolean bySat = base() instanceof SatMethod;
    Method method = method();
    RowSource rows = method.rows(scope, after, steps, cancellation);
    if (strategy != Strategy.AUTO || !bySat) {
      return rows;
    }
    return HandOver.of(
        rows, row -> arrived() == null ? null : method().rows(scope, row, steps, cancellation));
  }
}

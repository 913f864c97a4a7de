package dev.variscope.engine.solve.sums;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.diagram.Diagram;
import dev.variscope.engine.solve.diagram.NodeStore;
import dev.variscope.engine.solve.diagram.PrefixCursor;
import dev.variscope.engine.solve.diagram.SortedRows;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.dnnf.LeastSums;
import dev.variscope.engine.solve.method.Backend;
import dev.variscope.engine.solve.method.Method;
import dev.variscope.engine.solve.method.RowSource;
import dev.variscope.engine.solve.method.Strategy;
import dev.variscope.engine.solve.method.Work;
import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.network.Cube;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers under bounds on long sums, which stay outside the network, by asking for least sums.
 *
 * @param variables how many variables the model has; the backend may show more
 */
public record BoundedMethod(Method base, int variables, Function<Cancellation, Sums> sums)
    implements Method {
  /** A count that would take more than a few seconds is refused. */
  private static final long COUNT_STEPS = 600_000_000;

  private static final int MOST_SEARCHED_ROWS = 20_000;
  private static final String TOO_HARD =
      "an exact count under this bound on a sum is too hard; a tighter bound, more choices or coarser amounts may help, and list, check and values still work";

  @Override
  public Strategy strategy() {
    return base.strategy();
  }

  private Work work() {
    return new Work(strategy(), 0, 0);
  }

  @Override
  public int @Nullable [] product(Cube cube, Cancellation cancellation) {
    int[] product = sums.apply(cancellation).find(cube);
    return product == null ? null : Arrays.copyOf(product, variables);
  }

  @Override
  public RowSource rows(
      List<Integer> scope, int @Nullable [] after, long steps, Cancellation cancellation) {
    return new RowSource(
        cursor(scope, after, Budget.unlimited(cancellation), cancellation),
        this::work,
        Optional::empty);
  }

  private Cursor cursor(
      List<Integer> scope, int @Nullable [] after, Budget budget, Cancellation cancellation) {
    Sums all = sums.apply(cancellation);
    return new PrefixCursor(
        all.minimizer.backend().encoding.sizes(scope), after, all.prefixes(scope), budget);
  }

  @Override
  public Projected project(List<Integer> scope, boolean anyOrder, Cancellation cancellation) {
    Backend backend = sums.apply(cancellation).minimizer.backend();
    NodeStore store =
        new NodeStore(
            backend.encoding.sizes(scope),
            backend.limits.diagramBudget(Long.MAX_VALUE, cancellation));
    Cursor rows =
        cursor(
            scope,
            null,
            new Budget(
                "gathering the rows under a bound on a sum",
                COUNT_STEPS,
                Long.MAX_VALUE,
                cancellation),
            cancellation);
    return new Projected(
        scope,
        new Diagram(store, SortedRows.diagram(store, () -> rows.next() ? rows.row() : null)),
        work());
  }

  @Override
  public Counted countCombinations(List<Integer> scope, Cancellation cancellation) {
    long most =
        sums.apply(cancellation).minimizer.isCompiled() ? Long.MAX_VALUE : MOST_SEARCHED_ROWS;
    long count = 0;
    try {
      for (Cursor rows =
              cursor(
                  scope,
                  null,
                  new Budget("", COUNT_STEPS, Long.MAX_VALUE, cancellation),
                  cancellation);
          count <= most && rows.next(); ) {
        count++;
      }
    } catch (BudgetException tooMany) {
      throw new BudgetException(TOO_HARD);
    }
    if (count > most) {
      throw new BudgetException(TOO_HARD);
    }
    return new Counted(BigInteger.valueOf(count), work());
  }

  @Override
  public Counted countProducts(Cancellation cancellation) {
    Sums all = sums.apply(cancellation);
    Dnnf dnnf = all.minimizer.dnnf();
    if (dnnf == null) {
      return countCombinations(IntStream.range(0, variables).boxed().toList(), cancellation);
    }
    Budget budget =
        new Budget("", COUNT_STEPS, all.minimizer.backend().limits.diagramBytes(), cancellation);
    try {
      return new Counted(
          DeepStack.call(
              2 * variables,
              () ->
                  all.cases.stream()
                      .map(
                          part ->
                              new BoundedCount(all.minimizer, dnnf, budget)
                                  .of(part.cube(), part.bounds()))
                      .reduce(BigInteger.ZERO, BigInteger::add)),
          work());
    } catch (BudgetException tooMany) {
      throw new BudgetException(TOO_HARD);
    } finally {
      budget.release();
    }
  }

  @Override
  public Values values(List<Integer> asked, boolean counts, Cancellation cancellation) {
    Sums all = sums.apply(cancellation);
    ValueSet[] possible = new ValueSet[asked.size()];
    Arrays.fill(possible, ValueSet.EMPTY);
    for (Case part : all.cases) {
      Sums own = new Sums(all.minimizer, List.of(part));
      List<LeastSums> passes =
          !all.minimizer.isCompiled()
              ? List.of()
              : (part.bounds().isEmpty() ? List.of(new Costs(0, Map.of())) : part.bounds())
                  .stream().map(bound -> all.minimizer.pass(part.cube(), bound)).toList();
      for (int at = 0; at < possible.length; at++) {
        int variable = asked.get(at);
        List<long[]> least = passes.stream().map(pass -> pass.byValue(variable)).toList();
        ValueSet candidates =
            ValueSet.matching(
                all.minimizer.size(variable),
                value -> least.stream().allMatch(byValue -> byValue[value] <= 0));
        if (passes.size() == 1) {
          possible[at] = possible[at].or(candidates);
        }
        for (int value : candidates.without(possible[at]).toArray()) {
          int[] product = own.find(Cube.ANY.and(new Formula.In(variable, ValueSet.of(value))));
          if (product != null) {
            Arrays.setAll(
                possible, other -> possible[other].or(ValueSet.of(product[asked.get(other)])));
          }
        }
      }
    }
    return new Values(List.of(possible), List.of(), Optional.empty(), work());
  }
}

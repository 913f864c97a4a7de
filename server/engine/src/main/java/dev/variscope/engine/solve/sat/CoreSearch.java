package dev.variscope.engine.solve.sat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Goal;
import dev.variscope.engine.solve.network.NetworkCosts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a least sum by MaxSAT: OLL (Andres et al.; Morgado et al.), with strata, hardening, and
 * cores relaxed only when no further one is found.
 */
public final class CoreSearch {

  /**
   * A literal that costs its weight if it is false. For a counter's output, the count that it
   * forbids.
   */
  private static final class Soft {
    final int literal;
    final @Nullable Totalizer counter;
    final int count;
    long weight;

    Soft(int literal, @Nullable Totalizer counter, int count) {
      this.literal = literal;
      this.counter = counter;
      this.count = count;
    }
  }

  private record Core(List<Soft> members, long weight) {}

  private final NetworkCosts costs;
  private final Cnf cnf;
  private final IncrementalSolver solver;
  private final Goal goal;
  private final Map<Integer, Soft> softs = new LinkedHashMap<>();
  private long lower;
  private long limit;
  private Goal.@Nullable Found best;

  private CoreSearch(Solvers solvers, NetworkCosts costs, Goal goal, Cancellation cancellation) {
    this.costs = costs;
    this.goal = goal;
    cnf = solvers.cnf(cancellation);
    solver = new IncrementalSolver(cnf, cancellation);
    lower = costs.constant();
    limit = goal.limit();
    solvers.assumptions(costs.cube, cancellation).forEach((int literal) -> solver.add(literal));
  }

  /**
   * The product that a goal asks for, or null. With a cube to stay outside of, no view may be
   * weighted.
   */
  public static Goal.@Nullable Found least(
      Solvers solvers, NetworkCosts costs, Goal goal, Cancellation cancellation) {
    CoreSearch search = new CoreSearch(solvers, costs, goal, cancellation);
    Cube outside = goal.outside();
    if (outside != null) {
      search.solver.add(
          solvers
              .assumptions(outside, cancellation)
              .intStream()
              .map(literal -> -literal)
              .toArray());
    }
    if (search.solver.solve(new IntArrayList())) {
      search.record();
      IntStream.range(0, costs.encoding.network().variables()).forEach(search::addSofts);
      search.run();
    }
    search.solver.release();
    return search.best;
  }

  /** A variable pays for each step from one of its distinct costs up to the next. */
  private void addSofts(int variable) {
    NavigableMap<Long, IntArrayList> byCost = new TreeMap<>();
    for (int value = 0; value < costs.encoding.network().size(variable); value++) {
      if (costs.of(variable, value) != Costs.INFINITE) {
        byCost
            .computeIfAbsent(costs.of(variable, value), any -> new IntArrayList())
            .add(cnf.literal(variable, value));
      }
    }
    lower += byCost.firstKey();
    int cheaper = 0;
    for (Map.Entry<Long, IntArrayList> step : byCost.headMap(byCost.lastKey()).entrySet()) {
      IntArrayList options = step.getValue();
      if (cheaper != 0) {
        options.add(cheaper);
      }
      cheaper = options.size() == 1 ? options.getInt(0) : solver.newVariable();
      if (options.size() > 1) {
        for (int option : options.toIntArray()) {
          solver.add(-option, cheaper);
        }
        options.add(-cheaper);
        solver.add(options.toIntArray());
      }
      soft(cheaper, null, 0).weight +=
          Objects.requireNonNull(byCost.higherKey(step.getKey())) - step.getKey();
    }
  }

  private Soft soft(int literal, @Nullable Totalizer counter, int count) {
    solver.prefer(literal);
    return softs.computeIfAbsent(literal, any -> new Soft(literal, counter, count));
  }

  private boolean isDone() {
    return lower > limit || (best != null && goal.anyWillDo());
  }

  private void run() {
    long stratum = softs.values().stream().mapToLong(soft -> soft.weight).max().orElse(0) / 2 + 1;
    while (!isDone()) {
      List<Core> cores = new ArrayList<>();
      if (!findCores(stratum, cores)) {
        return;
      }
      record();
      long above = stratum;
      if (cores.isEmpty()) {
        long next =
            softs.values().stream()
                .mapToLong(soft -> soft.weight)
                .filter(weight -> weight < above)
                .max()
                .orElse(0);
        if (next == 0) {
          return;
        }
        stratum = next / 2 + 1;
      }
      cores.forEach(this::relax);
      solver.retract(0);
      for (Soft soft : softs.values()) {
        if (limit < Costs.INFINITE - 1 && soft.weight > limit - lower) {
          solver.add(soft.literal);
          soft.weight = 0;
        }
      }
    }
  }

  /**
   * Takes cores until the rest of the stratum has a solution. False if no better product is left.
   */
  private boolean findCores(long stratum, List<Core> cores) {
    // The heaviest first: the one that fails is then mostly the one that goes, and all before it
    // stay propagated.
    IntArrayList assumptions =
        IntArrayList.toList(
            softs.values().stream()
                .filter(soft -> soft.weight >= stratum)
                .sorted(Comparator.comparingLong(soft -> -soft.weight))
                .mapToInt(soft -> soft.literal));
    softs.values().forEach(soft -> solver.prefer(soft.literal));
    while (!solver.solve(assumptions)) {
      List<Soft> members = Arrays.stream(solver.core()).mapToObj(softs::get).toList();
      if (members.isEmpty()) {
        return false;
      }
      long weight = members.stream().mapToLong(soft -> soft.weight).min().orElseThrow();
      lower += weight;
      cores.add(new Core(members, weight));
      if (lower > limit) {
        return false;
      }
      goal.listener().bound(lower);
      for (Soft soft : members) {
        soft.weight -= weight;
        if (soft.weight < stratum) {
          assumptions.rem(soft.literal);
        }
      }
    }
    return true;
  }

  private void relax(Core core) {
    int[] broken = core.members.stream().mapToInt(soft -> -soft.literal).toArray();
    solver.add(broken);
    for (Soft soft : core.members) {
      if (soft.counter != null && soft.count < soft.counter.size) {
        soft(-soft.counter.atLeast(soft.count + 1), soft.counter, soft.count + 1).weight +=
            core.weight;
      }
    }
    if (broken.length > 1) {
      Totalizer counter = new Totalizer(broken, 0, broken.length, solver);
      soft(-counter.atLeast(2), counter, 2).weight += core.weight;
    }
  }

  private void record() {
    int[] solution = new int[costs.encoding.network().variables()];
    for (int variable = 0; variable < solution.length; variable++) {
      while (solver.value(cnf.literal(variable, solution[variable])) < 0) {
        solution[variable]++;
      }
    }
    int[] product = costs.product(solution);
    long sum = costs.costs.of(product);
    if (sum <= limit) {
      best = new Goal.Found(product, sum);
      limit = sum - 1;
      goal.listener().found(best);
    }
  }
}

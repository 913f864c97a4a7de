package dev.variscope.engine.solve.plan;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.Resources;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.solve.compile.CompileJob;
import dev.variscope.engine.solve.method.Backend;
import dev.variscope.engine.solve.method.BackendCache;
import dev.variscope.engine.solve.method.Backends;
import dev.variscope.engine.solve.method.Footprint;
import dev.variscope.engine.solve.method.Strategy;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Cubes;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.TableRows;
import dev.variscope.engine.solve.sums.Bounds;
import dev.variscope.engine.solve.sums.Case;
import dev.variscope.engine.solve.sums.Cases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses the back end for each request, and turns its filter into cubes on that back end.
 * Thread-safe.
 */
public final class Planner implements BackendCache.Entry {
  /**
   * Beyond this many variables, slicing and counting is quicker than projecting the compiled model.
   */
  static final int WIDEST_PROJECTED_SCOPE = 64;

  /** A model of which so many slices were cut is worth compiling. */
  private static final int CUTS_BEFORE_COMPILING = 3;

  /** Each case is a pass over the compiled model, or a whole search without one. */
  private static final int MOST_COMPILED_CASES = 128;

  public final Resources resources;
  public final Backends backends;

  /** The rules that bound long sums, which the network leaves out. */
  public final List<Rule> boundRules;

  private final Model model;
  private final boolean encodesAll;
  private final boolean isMostlyTables;

  public Planner(Model model, Resources resources, Cancellation cancellation) {
    this(model, resources, false, cancellation);
  }

  private Planner(Model model, Resources resources, boolean encodesAll, Cancellation cancellation) {
    this.model = model;
    this.resources = resources;
    this.encodesAll = encodesAll;
    boundRules = encodesAll ? List.of() : Bounds.rulesOf(model, resources.limits());
    Account.hold(cancellation, Footprint.ofEncoding(model));
    backends =
        new Backends(
            boundRules.isEmpty()
                ? model
                : model.withRules(
                    model.rules().stream().filter(rule -> !boundRules.contains(rule)).toList()),
            resources,
            cancellation);
    Network network = backends.reduction.full().network();
    BitSet inTables = new BitSet();
    for (TableRows table : network.tables()) {
      for (int variable : table.variables()) {
        inTables.set(variable);
      }
    }
    isMostlyTables = 4 * inTables.cardinality() > network.variables();
  }

  /**
   * Returns a planner whose network has every rule, for the questions that read the network itself.
   */
  public Planner encoded(Cancellation cancellation) {
    return boundRules.isEmpty()
        ? this
        : backends.cache.get(List.of(), () -> new Planner(model, resources, true, cancellation));
  }

  /** Returns the planner of the same model, perhaps with more periods. */
  public Planner onTimelineOf(Model variant, Cancellation cancellation) {
    List<Days> periods = variant.timeline().periods();
    return periods.size() == model.timeline().periods().size()
        ? this
        : backends.cache.get(List.of(periods), () -> new Planner(variant, resources, cancellation));
  }

  /** Returns whether a formula bounds a sum that is too long to encode. */
  public boolean isLongBound(Formula formula) {
    return !encodesAll
        && Bounds.occurIn(formula, model, (double) resources.limits().shortSumRows());
  }

  private boolean isBounded(Formula filter) {
    return !boundRules.isEmpty() || isLongBound(filter);
  }

  /**
   * Plans a search for single products. A filter that needs a network of its own is not compiled,
   * and shares that network with all requests that differ only in choices.
   */
  public Plan planSearch(Request request) {
    if (isBounded(request.filter())) {
      return plan(request);
    }
    List<Cube> cubes = Cubes.of(request.filter(), model);
    if (cubes != null) {
      return Plan.open(
          backends.whole(request.symmetry()), cubes, request.strategy(), request.cancellation());
    }
    List<Formula.In> choices = new ArrayList<>();
    List<Formula> others = new ArrayList<>();
    for (Formula conjunct : Junction.conjuncts(request.filter())) {
      if (conjunct instanceof Formula.In choice) {
        choices.add(choice);
      } else {
        others.add(conjunct);
      }
    }
    return Plan.open(
        backends.extended(
            new Formula.And(others), List.of(), request.symmetry(), request.cancellation()),
        Cube.of(choices).and(List.of(Cube.ANY)),
        request.strategy() == Strategy.AUTO ? Strategy.EXTEND : request.strategy(),
        request.cancellation());
  }

  /** Plans a request about all products that satisfy the filter. */
  public Plan plan(Request request) {
    if (isBounded(request.filter())) {
      return planSums(request, List.of());
    }
    List<Cube> cubes = Cubes.of(request.filter(), model);
    // One set of blocking clauses cannot serve cubes that allow different members of a class.
    boolean asRule =
        cubes == null || (request.strategy() == Strategy.BLOCKING && cubes.size() != 1);
    return Plan.open(
        asRule
            ? backends.extended(
                request.filter(), List.of(), request.symmetry(), request.cancellation())
            : backends.whole(request.symmetry()),
        cubes == null || asRule ? List.of(Cube.ANY) : cubes,
        request.strategy(),
        request.cancellation());
  }

  /**
   * Plans a request that is only about the combinations of a scope, and their witnesses.
   *
   * @param streamed whether the rows are listed, which needs no diagram of them all
   */
  public Plan planScope(Request request, List<Integer> scope, boolean streamed) {
    CompileJob job = backends.whole(request.symmetry()).compileJob;
    if (request.strategy() != Strategy.AUTO
        || isBounded(request.filter())
        || projects(request, streamed || scope.size() <= WIDEST_PROJECTED_SCOPE, job)) {
      return plan(request);
    }
    Backend slice = backends.slice(scope, request.filter(), request.cancellation());
    if (backends.cutsOfWhole() >= CUTS_BEFORE_COMPILING) {
      job.within(Duration.ZERO, request.cancellation());
    }
    return Plan.open(slice, List.of(Cube.ANY), Strategy.AUTO, request.cancellation())
        .withWhole(() -> planSearch(request));
  }

  /**
   * Tables seldom shrink when they are joined, but compile well. So a model of them gets a short
   * wait.
   */
  private boolean projects(Request request, boolean suitsProjection, CompileJob job) {
    return isMostlyTables
        ? job.soon(request.cancellation()) != null
        : job.status().result() != null
            && suitsProjection
            && Cubes.of(request.filter(), model) != null;
  }

  /** Plans a request about some sums, or one under bounds. */
  public Plan planSums(Request request, List<Linear> sums) {
    Cancellation cancellation = request.cancellation();
    List<Formula> split = new ArrayList<>(boundRules.stream().map(Rule::formula).toList());
    List<Formula> asRule = new ArrayList<>();
    Junction.conjuncts(request.filter())
        .forEach(
            conjunct ->
                (Cubes.of(conjunct, model) != null || isLongBound(conjunct) ? split : asRule)
                    .add(conjunct));
    List<Bounds.Part> parts = Bounds.parts(new Formula.And(split), model);
    if (parts == null && !boundRules.isEmpty()) {
      return encoded(cancellation).planSums(request, sums);
    }
    if (parts == null) {
      parts = List.of(new Bounds.Part(Cube.ANY, List.of()));
      asRule.addAll(split);
    }
    Strategy sorted =
        request.strategy() == Strategy.BLOCKING ? Strategy.EXTEND : request.strategy();
    Backend whole = backends.whole(request.symmetry());
    boolean compiles = sorted != Strategy.EXTEND && whole.compileJob.status().failure().isEmpty();
    List<Case> cases =
        asRule.isEmpty()
            ? Cases.split(model, parts, sums, compiles ? MOST_COMPILED_CASES : 0)
            : null;
    Backend backend =
        cases != null
            ? whole
            : backends.extended(
                new Formula.And(asRule),
                Cases.conditions(parts, sums),
                request.symmetry(),
                cancellation);
    boolean bounded = cases == null || parts.stream().anyMatch(part -> !part.bounds().isEmpty());
    return Plan.open(backend, parts.stream().map(Bounds.Part::cube).toList(), sorted, cancellation)
        .withCases(
            cases != null ? cases : Cases.viewed(model, parts, sums),
            bounded ? model.variables().size() : 0);
  }

  @Override
  public long bytes() {
    return backends.bytes();
  }

  @Override
  public void stop() {
    backends.stop();
  }
}

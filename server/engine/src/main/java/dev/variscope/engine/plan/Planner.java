package dev.variscope.engine.plan;

import dev.variscope.engine.compile.CompileJob;
import dev.variscope.engine.compile.Resources;
import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.encode.Encoder;
import dev.variscope.engine.encode.Simplifier;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.network.Cube;
import dev.variscope.engine.network.Encoding;
import dev.variscope.engine.network.Network;
import dev.variscope.engine.network.TableRows;
import dev.variscope.engine.symmetry.Reduction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the backend for each query, and turns its filter into cubes on that backend. */
public final class Planner {
  /**
   * Beyond this many variables, slicing and counting is quicker than projecting the compiled model.
   */
  static final int WIDEST_PROJECTED_SCOPE = 64;

  /** A model of which so many slices were cut is worth compiling. */
  private static final int CUTS_BEFORE_COMPILING = 3;

  /**
   * A rule is encoded once for many queries, so its sum may be this many times longer than a
   * filter's.
   */
  private static final int RULE_FACTOR = 25;

  private static final int MOST_BOUND_RULES = 16;

  /** Each case is a pass over the compiled model, or a whole search without one. */
  private static final int MOST_COMPILED_CASES = 128;

  private final Model model;
  private final Resources resources;
  private final Reduction reduction;
  private final Backend main;
  private final Slices slices;
  private final boolean isMostlyTables;
  private final long fullBytes;
  private @Nullable Backend withoutSymmetry;
  private boolean closed;

  /** The rules that bound long sums, which the network leaves out. */
  private final List<Rule> bounds;

  /** The planner whose network has those rules too, made when it is first needed. */
  private volatile @Nullable Planner encoded;

  private final boolean encodesAll;

  /** The last backend that was made with views of conditions. */
  private volatile Map.@Nullable Entry<List<Object>, Backend> viewed;

  public Planner(Model model, Resources resources, Cancellation cancellation) {
    this(model, resources, false, cancellation);
  }

  private Planner(Model model, Resources resources, boolean encodesAll, Cancellation cancellation) {
    this.encodesAll = encodesAll;
    List<Rule> found =
        encodesAll
            ? List.of()
            : model.rules().stream()
                .filter(
                    rule ->
                        Bounds.occurIn(
                            rule.formula(),
                            model,
                            (double) RULE_FACTOR * resources.limits().shortSumRows()))
                .limit(MOST_BOUND_RULES + 1)
                .toList();
    bounds =
        found.size() <= MOST_BOUND_RULES
                && Bounds.parts(new Formula.And(found.stream().map(Rule::formula).toList()), model)
                    != null
            ? found
            : List.of();
    this.model = model;
    this.resources = resources;
    Account.hold(cancellation, Footprint.ofEncoding(model));
    reduction =
        new Reduction(
            Simplifier.simplify(
                Encoder.encode(
                    bounds.isEmpty()
                        ? model
                        : model.withRules(
                            model.rules().stream().filter(rule -> !bounds.contains(rule)).toList()),
                    cancellation),
                cancellation));
    main = new Backend(reduction, true, resources);
    slices = new Slices(model, reduction.full(), resources);
    Network network = reduction.full().network();
    BitSet inTables = new BitSet();
    for (TableRows table : network.tables()) {
      for (int variable : table.variables()) {
        inTables.set(variable);
      }
    }
    isMostlyTables = 4 * inTables.cardinality() > network.variables();
    fullBytes = reduction.classes().isEmpty() ? 0 : Footprint.of(reduction.full());
  }

  public List<Rule> boundRules() {
    return bounds;
  }

  /** Whether a filter or a rule has a bound that the network leaves out. */
  public boolean isBounded(Formula filter) {
    return !bounds.isEmpty() || isLong(filter);
  }

  private boolean isLong(Formula formula) {
    return !encodesAll
        && Bounds.occurIn(formula, model, (double) resources.limits().shortSumRows());
  }

  /** A planner whose network has every rule, for the questions that read the network itself. */
  public Planner encoded(Cancellation cancellation) {
    if (bounds.isEmpty()) {
      return this;
    }
    Planner known = encoded;
    known = known != null ? known : new Planner(model, resources, true, cancellation);
    encoded = known;
    return known;
  }

  /** Plans a question about some sums, or one under bounds. */
  public Plan planSums(
      Formula filter,
      List<Linear> sums,
      Strategy strategy,
      boolean symmetry,
      Cancellation cancellation) {
    cancellation.check();
    List<Formula> split = new ArrayList<>(bounds.stream().map(Rule::formula).toList());
    List<Formula> asRule = new ArrayList<>();
    Junction.conjuncts(filter)
        .forEach(
            conjunct ->
                (Cubes.of(conjunct, model) != null || isLong(conjunct) ? split : asRule)
                    .add(conjunct));
    List<Bounds.Part> parts = Bounds.parts(new Formula.And(split), model);
    if (parts == null && !bounds.isEmpty()) {
      return encoded(cancellation).planSums(filter, sums, strategy, symmetry, cancellation);
    }
    if (parts == null) {
      parts = List.of(new Bounds.Part(Cube.ANY, List.of()));
      asRule.addAll(split);
    }
    Strategy sorted = strategy == Strategy.BLOCKING ? Strategy.EXTEND : strategy;
    boolean compiles =
        sorted != Strategy.EXTEND && backend(symmetry).compileJob.status().failure().isEmpty();
    List<Case> cases =
        asRule.isEmpty()
            ? Cases.split(model, parts, sums, compiles ? MOST_COMPILED_CASES : 0)
            : null;
    Backend backend =
        cases != null
            ? backend(symmetry)
            : viewed(
                Cases.conditions(parts, sums), new Formula.And(asRule), symmetry, cancellation);
    boolean bounded = cases == null || parts.stream().anyMatch(part -> !part.bounds().isEmpty());
    return Plan.open(
            backend, parts.stream().map(Bounds.Part::cube).toList(), sorted, () -> {}, cancellation)
        .withCases(
            cases != null ? cases : Cases.viewed(model, parts, sums),
            bounded ? model.variables().size() : 0);
  }

  /**
   * A backend with one more rule and a view of each condition. Its compilation ends by itself when
   * nobody asks.
   */
  private Backend viewed(
      List<Formula> conditions, Formula rule, boolean symmetry, Cancellation cancellation) {
    List<Object> key = List.of(conditions, rule, symmetry);
    var known = viewed;
    if (known != null && known.getKey().equals(key)) {
      return known.getValue();
    }
    Account.hold(cancellation, 3 * Footprint.of(reduction.full()));
    Encoding wider =
        Encoder.withConditions(
            model,
            Encoder.extend(
                model,
                reduction.full(),
                new Rule("filter", rule, Place.of("filter")),
                cancellation),
            conditions,
            cancellation);
    Backend backend =
        new Backend(new Reduction(Simplifier.simplify(wider, cancellation)), symmetry, resources);
    viewed = Map.entry(key, backend);
    return backend;
  }

  public Reduction reduction() {
    return reduction;
  }

  /** The backend of the reduced model. */
  public Backend main() {
    return main;
  }

  public Backend backend(boolean symmetry) {
    return symmetry || reduction.classes().isEmpty() ? main : withoutSymmetry();
  }

  /**
   * Plans a query. A check should not ask to compile its filter, since one product is found sooner.
   */
  public Plan plan(
      Formula filter,
      Strategy strategy,
      boolean symmetry,
      boolean compilesFilter,
      Cancellation cancellation) {
    if (isBounded(filter)) {
      return planSums(filter, List.of(), strategy, symmetry, cancellation);
    }
    cancellation.check();
    List<Cube> cubes = Cubes.of(filter, model);
    // One set of blocking clauses cannot serve cubes that allow different members of a class.
    if (cubes == null || (strategy == Strategy.BLOCKING && cubes.size() != 1)) {
      return withFilterAsRule(
          filter,
          strategy == Strategy.AUTO && !compilesFilter ? Strategy.EXTEND : strategy,
          symmetry,
          cancellation);
    }
    return Plan.open(backend(symmetry), cubes, strategy, () -> {}, cancellation);
  }

  /**
   * Plans a query that is only about the combinations of a scope, and their witnesses.
   *
   * @param streamed whether the rows are listed, which needs no diagram of them all
   */
  public Plan planScope(
      List<Integer> scope,
      boolean streamed,
      Formula filter,
      Strategy strategy,
      boolean symmetry,
      Cancellation cancellation) {
    cancellation.check();
    if (strategy != Strategy.AUTO
        || isBounded(filter)
        || projects(scope, streamed, filter, backend(symmetry).compileJob, cancellation)) {
      return plan(filter, strategy, symmetry, true, cancellation);
    }
    Backend slice = slices.of(scope, filter, cancellation);
    if (slices.cutsOfWhole() >= CUTS_BEFORE_COMPILING) {
      backend(symmetry).compileJob.within(Duration.ZERO, cancellation);
    }
    return Plan.open(slice, List.of(Cube.ANY), strategy, () -> {}, cancellation)
        .withWhole(() -> plan(filter, strategy, symmetry, false, cancellation));
  }

  /**
   * Tables seldom shrink when they are joined, but compile well. So a model of them gets a short
   * wait.
   */
  private boolean projects(
      List<Integer> scope,
      boolean streamed,
      Formula filter,
      CompileJob job,
      Cancellation cancellation) {
    if (isMostlyTables) {
      return job.soon(cancellation) != null;
    }
    return job.status().result() != null
        && (streamed || scope.size() <= WIDEST_PROJECTED_SCOPE)
        && Cubes.of(filter, model) != null;
  }

  /** The slice of a scope under a filter. */
  public Encoding slice(List<Integer> scope, Formula filter, Cancellation cancellation) {
    return slices.of(scope, filter, cancellation).encoding;
  }

  /** Forgets the slices, for a benchmark. */
  public void forgetSlices() {
    slices.clear();
  }

  /** As a rule, the filter also parts the members of a class that it tells apart. */
  private Plan withFilterAsRule(
      Formula filter, Strategy strategy, boolean symmetry, Cancellation cancellation) {
    long copyBytes = 3 * Footprint.of(reduction.full());
    Account.hold(cancellation, copyBytes);
    Encoding filtered =
        Encoder.extend(
            model, reduction.full(), new Rule("filter", filter, Place.of("filter")), cancellation);
    Backend backend =
        new Backend(
            new Reduction(Simplifier.simplify(filtered, cancellation)), symmetry, resources);
    Runnable cleanUp =
        () -> {
          backend.stop();
          Account.hold(cancellation, -copyBytes);
        };
    try {
      return Plan.open(backend, List.of(Cube.ANY), strategy, cleanUp, cancellation);
    } catch (RuntimeException e) {
      cleanUp.run();
      throw e;
    }
  }

  private synchronized Backend withoutSymmetry() {
    if (withoutSymmetry == null) {
      withoutSymmetry = new Backend(reduction, false, resources);
      if (closed) {
        withoutSymmetry.stop();
      }
    }
    return withoutSymmetry;
  }

  public synchronized long bytes() {
    Planner whole = encoded;
    var wider = viewed;
    return (whole == null ? 0 : whole.bytes())
        + (wider == null ? 0 : wider.getValue().bytes())
        + slices.bytes()
        + main.bytes()
        + (withoutSymmetry != null ? withoutSymmetry.bytes() : fullBytes);
  }

  public synchronized void close() {
    closed = true;
    main.stop();
    Optional.ofNullable(encoded).ifPresent(Planner::close);
    Optional.ofNullable(viewed).ifPresent(wider -> wider.getValue().stop());
    slices.clear();
    if (withoutSymmetry != null) {
      withoutSymmetry.stop();
    }
  }

  public Resources resources() {
    return resources;
  }
}

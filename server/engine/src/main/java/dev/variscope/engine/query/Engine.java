package dev.variscope.engine.query;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.bdd.Clusters;
import dev.variscope.engine.bdd.ConstraintGraph;
import dev.variscope.engine.compile.CompileCache;
import dev.variscope.engine.compile.Limits;
import dev.variscope.engine.compile.Resources;
import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.dnnf.Dnnf;
import dev.variscope.engine.explain.BoundExplainer;
import dev.variscope.engine.explain.Explainer;
import dev.variscope.engine.explain.Explanation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.network.Cube;
import dev.variscope.engine.network.Encoding;
import dev.variscope.engine.plan.Backend;
import dev.variscope.engine.plan.Cubes;
import dev.variscope.engine.plan.Footprint;
import dev.variscope.engine.plan.Method;
import dev.variscope.engine.plan.Plan;
import dev.variscope.engine.plan.Planner;
import dev.variscope.engine.plan.RowSource;
import dev.variscope.engine.slice.SliceModel;
import dev.variscope.engine.symmetry.Detector;
import dev.variscope.engine.symmetry.Symmetries;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Answers queries on one model. Thread-safe: callers share the compiled model and never a solver.
 *
 * <p>A method that cannot finish throws {@link CancelledException} or {@link BudgetException}; it
 * never returns part of an answer.
 */
public final class Engine implements AutoCloseable {
  private final Model model;
  private final Planner planner;
  private final long modelBytes;

  private Engine(Model model, Planner planner) {
    this.model = model;
    this.planner = planner;
    modelBytes = Footprint.of(model);
  }

  /** Encodes a model. Throws an {@link InputException} for a rule that is too large. */
  public static Engine load(Model model, Cancellation cancellation) {
    return load(model, Limits.standard(), cancellation);
  }

  @API(status = INTERNAL)
  public static Engine load(Model model, Limits limits, Cancellation cancellation) {
    return load(model, new Resources(limits, CompileCache.NONE), cancellation);
  }

  @API(status = INTERNAL)
  public static Engine load(Model model, Resources resources, Cancellation cancellation) {
    return new Engine(model, new Planner(model, resources, cancellation));
  }

  /** An engine for a variant of this model, under the same limits. The caller closes it. */
  @API(status = INTERNAL)
  public Engine loadVariant(Model variant, Cancellation cancellation) {
    return load(variant, planner.resources(), cancellation);
  }

  public Model model() {
    return model;
  }

  /**
   * An estimate of the memory that the engine holds now. It grows with the compiled model and the
   * solvers.
   */
  public long bytes() {
    return modelBytes + planner.bytes();
  }

  /** Starts compiling in the background. Otherwise the first query that needs the result does. */
  public void startCompiling() {
    setCompilingInBackground(true);
  }

  /** Says whether to compile even while no query asks for the result. */
  @API(status = INTERNAL)
  public void setCompilingInBackground(boolean wanted) {
    planner.main().compileJob.setInBackground(wanted);
  }

  /** Waits for a compiled model that is in the cache or quick to make. */
  @API(status = INTERNAL)
  public void warmUp(Cancellation cancellation) {
    planner.main().compileJob.soon(cancellation);
  }

  /** The state of the compiled model now. */
  public Compilation compilation() {
    return Compilation.of(planner.main().compileJob);
  }

  /** Compiles the model, and waits until that has succeeded or failed. */
  public Compilation awaitCompilation(Cancellation cancellation) {
    planner.main().compileJob.eventually(cancellation);
    return compilation();
  }

  /** The model as a BDD, or for any other algorithm as a DNNF; with value classes broken or not. */
  @API(status = INTERNAL)
  public CompiledModel compile(Algorithm algorithm, boolean symmetry, Cancellation cancellation) {
    Backend backend = planner.encoded(cancellation).backend(symmetry);
    Dnnf dnnf = backend.compiled(algorithm.strategy(), cancellation).dnnf();
    return new CompiledModel(
        backend.encoding, dnnf, Compilation.of(backend.job(algorithm.strategy())));
  }

  /**
   * The variables that rules tie together. Those that have one possible value may be in no cluster.
   */
  @API(status = INTERNAL)
  public Clusters clusters(Cancellation cancellation) {
    Encoding encoding = encoding(cancellation);
    Budget budget =
        new Budget("clustering", limits().compileSteps(), limits().diagramBytes(), cancellation);
    return Clusters.of(new ConstraintGraph(encoding.network(), budget), budget)
        .ofModel(model, encoding);
  }

  /** Lists the valid combinations of a scope. */
  public Listing list(Query query, Cancellation cancellation) {
    return list(query, List.of(), cancellation);
  }

  /**
   * Resumes a sorted listing.
   *
   * @param after the row after which to go on, or empty for the start
   */
  public Listing list(Query query, List<Integer> after, Cancellation cancellation) {
    return list(query, Selection.ALL, after, Long.MAX_VALUE, cancellation);
  }

  /**
   * Lists a selection of a scope's combinations. Any but {@link Selection#ALL} is gathered as a
   * whole first. Invalid rows have no witnesses.
   *
   * @param wantedRows about how many rows will be read; less is prepared for a few
   */
  public Listing list(
      Query query,
      Selection selection,
      List<Integer> after,
      long wantedRows,
      Cancellation cancellation) {
    List<Integer> scope = query.scope();
    if (scope.isEmpty()) {
      throw new IllegalArgumentException("a listing needs a scope");
    }
    if (!after.isEmpty() && query.algorithm() == Algorithm.BLOCKING) {
      throw new IllegalArgumentException("this listing cannot resume after " + after);
    }
    int[] row = Combinations.resumption(scope.stream().map(model::variable).toList(), after);
    long steps = limits().stepsFor(wantedRows);
    Plan plan = planScope(query, selection.equals(Selection.ALL), cancellation);
    try {
      RowSource rows =
          selection.equals(Selection.ALL)
              ? plan.rows(scope, row, steps, cancellation)
              : selection.rows(
                  plan.answer((method, work) -> method.project(scope, false, work), cancellation),
                  row);
      return new Listing(model, plan, scope, rows, cancellation);
    } catch (RuntimeException e) {
      plan.close();
      throw e;
    }
  }

  /**
   * Lists each combination once for every unbroken run of periods in which it is valid. A row ends
   * in the first and the last of them.
   */
  @API(status = INTERNAL)
  public Listing listByPeriod(
      Query query, List<Integer> after, long wantedRows, Cancellation cancellation) {
    List<Integer> scope = new ArrayList<>(query.scope());
    List<Integer> resumed = new ArrayList<>(after.subList(0, Math.min(after.size(), scope.size())));
    if (model.timeline().isDated()) {
      scope.add(model.timeline().variable());
      resumed.addAll(after.subList(Math.max(0, after.size() - 1), after.size()));
    }
    Query wider =
        new Query(
            scope,
            query.filter(),
            query.algorithm() == Algorithm.BLOCKING ? Algorithm.EXTEND : query.algorithm(),
            query.symmetry());
    return list(wider, Selection.ALL, resumed, wantedRows, cancellation)
        .inRuns(query.scope().size());
  }

  /** Counts the valid combinations of a scope, or with an empty scope the products. */
  public Count count(Query query, Cancellation cancellation) {
    if (spansPeriods(query) && query.scope().isEmpty()) {
      return count(query.withScope(productVariables()), cancellation);
    }
    boolean products =
        !spansPeriods(query)
            && (query.scope().isEmpty()
                || query.scope().stream()
                        .filter(variable -> !model.variable(variable).derived())
                        .count()
                    == model.productSize());
    try (Plan plan = products ? plan(query, cancellation) : planScope(query, false, cancellation)) {
      Method.Counted count =
          products
              ? plan.countProducts(cancellation)
              : plan.answer(
                  (method, work) -> method.countCombinations(query.scope(), work), cancellation);
      return new Count(count.value(), Statistics.of(count.work()));
    }
  }

  /** Whether a product can be several solutions, one for each period in which it is valid. */
  @API(status = INTERNAL)
  public boolean spansPeriods(Query query) {
    Timeline timeline = model.timeline();
    ValueSet periods = ValueSet.all(timeline.periods().size());
    for (Formula conjunct :
        timeline.isDated() ? Junction.conjuncts(query.filter()) : List.<Formula>of()) {
      if (conjunct instanceof Formula.In days && days.variable() == timeline.variable()) {
        periods = periods.and(days.values());
      }
    }
    return periods.size() > 1;
  }

  @API(status = INTERNAL)
  public List<Integer> productVariables() {
    return IntStream.range(0, model.productSize()).boxed().toList();
  }

  /** Checks whether some product satisfies the query's filter. The scope plays no part. */
  public Verdict check(Query query, boolean witness, Cancellation cancellation) {
    try (Plan plan =
        planner.plan(
            query.filter(), query.algorithm().strategy(), query.symmetry(), false, cancellation)) {
      return plan.answer(
          (method, work) -> Verdict.of(method, plan.cubes(), witness, work), cancellation);
    }
  }

  /** The values that the filter leaves to the scope's variables, or with an empty scope to all. */
  public PossibleValues values(Query query, Cancellation cancellation) {
    return values(query, true, cancellation);
  }

  /** The same, and much faster without the number of products that have each value. */
  public PossibleValues values(Query query, boolean counts, Cancellation cancellation) {
    List<Integer> variables = query.scope().isEmpty() ? productVariables() : query.scope();
    try (Plan plan = plan(query, cancellation)) {
      return PossibleValues.of(
          variables,
          plan.answer(
              (method, work) -> method.values(variables, counts && !spansPeriods(query), work),
              cancellation));
    }
  }

  /** Why no product satisfies a request, whose conjuncts are its choices; nothing if one does. */
  public Optional<Explanation> explain(Formula request, Cancellation cancellation) {
    Account.hold(cancellation, 2 * Footprint.ofEncoding(model));
    if (planner.isBounded(request)) {
      return new BoundExplainer(model, planner.boundRules(), this::isPossible, cancellation)
          .explain(request);
    }
    return Explainer.explain(model, planner.reduction().full(), request, cancellation);
  }

  private boolean isPossible(List<Rule> rules, Formula filter, Cancellation cancellation) {
    Query query = new Query(List.of(), filter, Algorithm.AUTO);
    if (rules.size() == model.rules().size()) {
      return check(query, false, cancellation).valid();
    }
    try (Engine part = load(model.withRules(rules), limits(), cancellation)) {
      Account.hold(cancellation, -Footprint.ofEncoding(part.model));
      return part.check(query, false, cancellation).valid();
    }
  }

  /** The rules that bound long sums. */
  @API(status = INTERNAL)
  public List<Rule> boundRules() {
    return planner.boundRules();
  }

  /** The network of all rules, in which no value stands for a class. */
  @API(status = INTERNAL)
  public Encoding encoding(Cancellation cancellation) {
    return planner.encoded(cancellation).reduction().full();
  }

  /** How a question about some sums will be answered. The caller closes it. */
  @API(status = INTERNAL)
  public Plan plan(Query query, List<Linear> sums, Cancellation cancellation) {
    return planner.planSums(
        query.filter(), sums, query.algorithm().strategy(), query.symmetry(), cancellation);
  }

  /** The valid combinations of a scope as one set, to be compacted, inverted or covered. */
  public Combinations combinations(Query query, Cancellation cancellation) {
    return gather(query, false, cancellation);
  }

  Combinations combinationsInAnyOrder(Query query, Cancellation cancellation) {
    return gather(query, true, cancellation);
  }

  private Combinations gather(Query query, boolean anyOrder, Cancellation cancellation) {
    if (query.scope().isEmpty()) {
      throw new IllegalArgumentException("combinations need a scope");
    }
    try (Plan plan = planScope(query, false, cancellation)) {
      return Combinations.of(
          model,
          plan.answer(
              (method, work) -> method.project(query.scope(), anyOrder, work), cancellation));
    }
  }

  /**
   * How a query will be answered, for the questions that have a package of their own. The caller
   * closes it.
   */
  @API(status = INTERNAL)
  public Plan plan(Query query, Cancellation cancellation) {
    // A filter seldom makes a model compile, so that is tried only when products must be counted.
    boolean hopeless =
        compilation().state() == Compilation.State.FAILED && !query.scope().isEmpty();
    return planner.plan(
        query.filter(), query.algorithm().strategy(), query.symmetry(), !hopeless, cancellation);
  }

  /**
   * The same for a question about the combinations of the query's scope, which a slice can answer.
   */
  @API(status = INTERNAL)
  public Plan planScope(Query query, boolean streamed, Cancellation cancellation) {
    return planner.planScope(
        query.scope(),
        streamed,
        query.filter(),
        query.algorithm().strategy(),
        query.symmetry(),
        cancellation);
  }

  /** A model of the scope's variables alone, whose products are the valid combinations. */
  public Model slice(Query query, Cancellation cancellation) {
    return SliceModel.of(
        model,
        query.scope(),
        planner.encoded(cancellation).slice(query.scope(), query.filter(), cancellation),
        part ->
            combinationsInAnyOrder(new Query(part, query.filter(), query.algorithm()), cancellation)
                .asTable(model));
  }

  /** Forgets the slices that are kept, for a benchmark. */
  @API(status = INTERNAL)
  public void forgetSlices() {
    planner.forgetSlices();
  }

  Limits limits() {
    return planner.main().limits;
  }

  /** Finds the model's symmetries: exactly if the time suffices, else as a lower bound. */
  public Symmetries symmetries(Duration budget, Cancellation cancellation) {
    Account.hold(cancellation, 2 * Footprint.ofEncoding(model));
    Cancellation timeUp = Cancellation.after(budget);
    Planner whole = planner.encoded(cancellation);
    Dnnf form = whole.main().compileJob.within(budget.dividedBy(2), cancellation);
    return Detector.detect(model, whole.reduction(), form, timeUp, cancellation);
  }

  /**
   * The query's filter as the solvers get it: alternatives, each a conjunction of choices among
   * representatives. Empty for a filter that is added to the rules instead, and refines the
   * classes.
   */
  @API(status = INTERNAL)
  public Optional<Formula> canonize(Query query) {
    UnaryOperator<Formula.In> canonical =
        query.symmetry() ? planner.reduction()::canonize : UnaryOperator.identity();
    Function<Cube, Formula> conjunction =
        cube -> new Formula.And(cube.choices().stream().<Formula>map(canonical).toList());
    return Optional.ofNullable(Cubes.of(query.filter(), model))
        .map(cubes -> new Formula.Or(cubes.stream().map(conjunction).distinct().toList()));
  }

  /** Stops a compilation that is under way. {@code AUTO} then goes on answering by SAT. */
  @Override
  public void close() {
    planner.close();
  }
}

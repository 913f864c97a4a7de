package dev.variscope.engine.solve.plan;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.Resources;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Term;
import dev.variscope.engine.solve.boxes.Circuit;
import dev.variscope.engine.solve.compile.CompileJob;
import dev.variscope.engine.solve.digits.Digits;
import dev.variscope.engine.solve.digits.WideVariables;
import dev.variscope.engine.solve.dnnf.Compiler;
import dev.variscope.engine.solve.method.Backend;
import dev.variscope.engine.solve.method.BackendCache;
import dev.variscope.engine.solve.method.Backends;
import dev.variscope.engine.solve.method.Strategy;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Cubes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Chooses the back end for each request, and turns its filter into cubes on that back end.
 * Thread-safe.
 */
public final class Planner implements BackendCache.Entry {
  /**
   * Beyond this many variables, slicing and counting is quicker than projecting the compiled model.
   */
  static final int WIDEST_PROJECTED_SCOPE = 64;

  /** So many combinations are asked about sooner than a large model is sliced. */
  private static final int MOST_ASKED_ROWS = 256;

  private static final int LARGE_MODEL_VARIABLES = 256;

  /** So many rows of a wide scope come sooner by SAT on its slice than from a diagram. */
  private static final int FEW_ROWS = 1000;

  /** A model of which so many slices were cut is worth compiling. */
  private static final int CUTS_BEFORE_COMPILING = 3;

  /** The network takes seconds for a product of wide numbers, so boxes may take as long. */
  private static final long TRIAL_STEPS_OF_PRODUCTS = 300_000_000;

  public final Resources resources;
  public final Backends backends;

  /** The rules that bound long sums, which the network leaves out. */
  public final List<Rule> boundRules;

  private final PreparedModel prepared;

  public Planner(Model model, Resources resources, Cancellation cancellation) {
    this(PreparedModel.of(model, Set.of(), resources, cancellation));
  }

  /** Takes what {@link #write} wrote of the same model. */
  public Planner(Model model, FlatReader kept, Resources resources, Cancellation cancellation) {
    this(PreparedModel.read(model, kept, resources, cancellation));
  }

  private Planner(PreparedModel prepared) {
    this.prepared = prepared;
    resources = prepared.resources;
    backends = prepared.backends;
    boundRules = prepared.boundRules;
  }

  /** Writes what took long to compute. */
  public void write(FlatWriter out) {
    prepared.write(out);
  }

  /**
   * Returns a planner whose network has every rule and every variable as it is, for the questions
   * that read the network itself.
   */
  public Planner encoded(Cancellation cancellation) {
    if (prepared.isFullyEncoded()) {
      return this;
    }
    return backends.cache.get(
        List.of(),
        () -> new Planner(PreparedModel.fullyEncoded(prepared.source, resources, cancellation)));
  }

  /**
   * Returns the planner for a filter on a variant of the model, which may have more periods, and
   * further variables with their rules.
   */
  public Planner suiting(Model variant, Formula filter, Cancellation cancellation) {
    List<Days> periods = variant.timeline().periods();
    List<Rule> more =
        variant.rules().subList(prepared.source.rules().size(), variant.rules().size());
    Set<Integer> wide = WideVariables.in(Stream.of(filter), variant, resources.limits());
    wide.removeAll(prepared.digits.variables());
    boolean hasSamePeriods = periods.size() == prepared.source.timeline().periods().size();
    if (hasSamePeriods && more.isEmpty() && wide.isEmpty()) {
      return this;
    }
    boolean extendsNetwork =
        hasSamePeriods
            && wide.isEmpty()
            && prepared.isFullyEncoded()
            && more.stream().map(Rule::formula).noneMatch(Mentions::hasArithmetic);
    return backends.cache.get(
        List.of(periods, List.copyOf(more), wide),
        () ->
            new Planner(
                extendsNetwork
                    ? prepared.withDerived(variant, more, cancellation)
                    : PreparedModel.of(variant, wide, resources, cancellation)));
  }

  /** Returns whether a formula bounds a sum that is too long to encode. */
  public boolean isLongBound(Formula formula) {
    return Mentions.hasArithmetic(formula) && prepared.hasLongSum(prepared.digits.formula(formula));
  }

  /** Returns whether plans answer under a formula far sooner than it can be encoded. */
  public boolean isCostlyToEncode(Formula formula) {
    return isLongBound(formula) || suitsBoxes(formula);
  }

  /** Returns whether a formula does arithmetic in a model of few variables, some of them wide. */
  public boolean suitsBoxes(Formula formula) {
    return prepared.suitsBoxes && Mentions.hasArithmetic(formula);
  }

  /** Returns whether a formula mentions a variable that is split into digits. */
  public boolean isOnDigits(Formula formula) {
    return prepared.digits.isSplit(Mentions.of(formula));
  }

  /** Returns a planner whose network has every rule. It keeps the digits where it can. */
  public Planner withAllRules(Cancellation cancellation) {
    Planner onDigits = withoutBoxes(cancellation);
    return onDigits.boundRules.isEmpty() ? onDigits : encoded(cancellation);
  }

  /** Returns the way from the model to the one that {@link #backends} have. */
  public Digits digits() {
    return prepared.digits;
  }

  /** Returns whether some variable is split into digits. */
  public boolean hasDigits() {
    return !prepared.digits.variables().isEmpty();
  }

  private boolean isBounded(Formula filter) {
    return !boundRules.isEmpty() || isLongBound(filter);
  }

  /**
   * Plans a search for single products. A filter that needs a network of its own is not compiled,
   * and shares that network with all requests that differ only in choices.
   */
  public Plan planSearch(Request request) {
    return boxesOr(request, List.of(), planner -> planner.searchOnNetwork(request));
  }

  private NetworkPlan searchOnNetwork(Request request) {
    if (isBounded(request.filter())) {
      return onNetwork(request);
    }
    Formula filter = prepared.digits.formula(request.filter());
    List<Cube> cubes = Cubes.of(filter, prepared.model);
    if (cubes != null) {
      return prepared.open(backends.whole(request.symmetry()), cubes, request.strategy(), request);
    }
    List<Formula.In> choices = new ArrayList<>();
    List<Formula> others = new ArrayList<>();
    for (Formula conjunct : Junction.conjuncts(filter)) {
      if (conjunct instanceof Formula.In choice) {
        choices.add(choice);
      } else {
        others.add(conjunct);
      }
    }
    return prepared.open(
        backends.extended(
            new Formula.And(others), List.of(), request.symmetry(), request.cancellation()),
        Cube.of(choices).and(List.of(Cube.ANY)),
        request.strategy() == Strategy.AUTO ? Strategy.EXTEND : request.strategy(),
        request);
  }

  /** Plans a request about all products that satisfy the filter. */
  public Plan plan(Request request) {
    return boxesOr(request, List.of(), planner -> planner.onNetwork(request));
  }

  private NetworkPlan onNetwork(Request request) {
    if (isBounded(request.filter())) {
      return sumsOnNetwork(request, List.of());
    }
    Formula filter = prepared.digits.formula(request.filter());
    List<Cube> cubes = Cubes.of(filter, prepared.model);
    // One set of blocking clauses cannot serve cubes that allow different members of a class.
    if (cubes != null && (request.strategy() != Strategy.BLOCKING || cubes.size() == 1)) {
      return prepared.open(backends.whole(request.symmetry()), cubes, request.strategy(), request);
    }
    Backend filtered =
        backends.extended(filter, List.of(), request.symmetry(), request.cancellation());
    return prepared.open(filtered, List.of(Cube.ANY), request.strategy(), request);
  }

  /**
   * Plans a count of products. Without its defined variables, a model of middling size compiles
   * sooner; a very large one would only look easier than it is.
   */
  public Plan planCount(Request request) {
    return boxesOr(request, List.of(), planner -> planner.countOnNetwork(request));
  }

  private NetworkPlan countOnNetwork(Request request) {
    Backend whole = backends.whole(request.symmetry());
    int variables = whole.encoding.network().variables();
    if (request.strategy() == Strategy.AUTO
        && request.filter().equals(Formula.TRUE)
        && prepared.isFullyEncoded()
        && !prepared.isMostlyTables
        && variables > LARGE_MODEL_VARIABLES
        && variables <= Compiler.MANY_VARIABLES
        && whole.compileJob.status().result() == null
        && whole.compileJob.status().failure().isEmpty()) {
      return prepared.open(backends.counting(), List.of(Cube.ANY), Strategy.AUTO, request);
    }
    return onNetwork(request);
  }

  /**
   * Plans a request that is only about the combinations of a scope, and their witnesses.
   *
   * @param listedRows about how many rows are listed, which needs no diagram of them all; else 0
   */
  public Plan planScope(Request request, List<Integer> scope, long listedRows) {
    return boxesOr(
        request, List.of(), planner -> planner.scopeOnNetwork(request, scope, listedRows));
  }

  private NetworkPlan scopeOnNetwork(Request request, List<Integer> scope, long listedRows) {
    boolean isWide = scope.size() > WIDEST_PROJECTED_SCOPE;
    boolean bySat = isWide && !prepared.isMostlyTables && listedRows > 0 && listedRows <= FEW_ROWS;
    CompileJob job = backends.whole(request.symmetry()).compileJob;
    if (request.strategy() != Strategy.AUTO
        || isBounded(request.filter())
        || scope.size() == prepared.source.variables().size()
        || isSmall(request, scope)
        || (!bySat && projects(request, listedRows > 0 || !isWide, job))) {
      return onNetwork(request);
    }
    Backend slice =
        backends.slice(
            prepared.digits.columns(scope),
            prepared.digits.formula(request.filter()),
            request.cancellation());
    if (backends.cutsOfWhole() >= CUTS_BEFORE_COMPILING) {
      job.within(Duration.ZERO, request.cancellation());
    }
    return prepared
        .open(slice, List.of(Cube.ANY), bySat ? Strategy.EXTEND : Strategy.AUTO, request)
        .withWhole(() -> searchOnNetwork(request));
  }

  /** Returns whether asking about each combination is quicker than slicing a large model. */
  private boolean isSmall(Request request, List<Integer> scope) {
    double combinations = 1;
    for (int variable : scope) {
      combinations *= prepared.source.variable(variable).size();
    }
    return combinations <= MOST_ASKED_ROWS
        && prepared.source.variables().size() > LARGE_MODEL_VARIABLES
        && Cubes.of(prepared.digits.formula(request.filter()), prepared.model) != null;
  }

  /**
   * Tables seldom shrink when they are joined, but compile well. So a model of them gets a short
   * wait.
   */
  private boolean projects(Request request, boolean suitsProjection, CompileJob job) {
    return prepared.isMostlyTables
        ? job.soon(request.cancellation()) != null
        : job.status().result() != null
            && suitsProjection
            && Cubes.of(prepared.digits.formula(request.filter()), prepared.model) != null;
  }

  /** Plans a request about some sums, or one under bounds. */
  public Plan planSums(Request request, List<Term> terms) {
    return boxesOr(request, terms, planner -> planner.sumsOnNetwork(request, terms));
  }

  /** Plans many searches for the least total of some sums, each with other weights. */
  public WeightedSums planWeightedSums(Request request, List<Term> terms) {
    return new WeightedSums(
        withoutBoxes(request.cancellation()).sumsOnNetwork(request, terms), terms.size());
  }

  private NetworkPlan sumsOnNetwork(Request request, List<Term> terms) {
    NetworkPlan plan = new SumPlanner(prepared, request).plan(terms);
    return plan != null ? plan : encoded(request.cancellation()).sumsOnNetwork(request, terms);
  }

  /**
   * Plans by boxes where the network is costly: for operations on wide numbers, and bounds on their
   * sums.
   */
  private Plan boxesOr(Request request, List<Term> sums, Function<Planner, Plan> onNetwork) {
    Supplier<Plan> network = () -> onNetwork.apply(withoutBoxes(request.cancellation()));
    Circuit circuit =
        mayNeedBoxes(request, sums) ? Circuit.of(prepared.source, request.filter(), sums) : null;
    if (circuit == null) {
      return network.get();
    }
    long steps = resources.limits().patienceSteps();
    if (circuit.hasFewCandidates() && circuit.mostWideOperands() > 0) {
      steps = resources.limits().compileSteps();
    } else if (circuit.mostWideOperands() > 1) {
      steps = Math.max(steps, Math.min(resources.limits().compileSteps(), TRIAL_STEPS_OF_PRODUCTS));
    } else if (prepared.digits.variables().isEmpty() || !isBounded(request.filter())) {
      return network.get();
    }
    return new BoxPlan(circuit, resources.limits(), steps, network, request.cancellation());
  }

  /** Building a circuit takes ten times as long as a check on the network, so this comes first. */
  private boolean mayNeedBoxes(Request request, List<Term> sums) {
    if (request.strategy() != Strategy.AUTO || !prepared.suitsBoxes) {
      return false;
    }
    return prepared.hasWideOperations
        || !boundRules.isEmpty()
        || !sums.isEmpty()
        || Mentions.hasArithmetic(request.filter());
  }

  private Planner withoutBoxes(Cancellation cancellation) {
    if (!prepared.leavesRulesToBoxes) {
      return this;
    }
    return backends.cache.get(
        List.of("without boxes"), () -> new Planner(prepared.withoutBoxes(cancellation)));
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

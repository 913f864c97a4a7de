package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cores;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.Occurrences;
import dev.variscope.engine.solve.network.Propagator;
import dev.variscope.engine.solve.slice.Slicer;
import dev.variscope.engine.solve.slice.Vivifier;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Compiles top-down: branch on a variable, propagate, split what is left into independent
 * components, and compile each distinct component once.
 */
public final class Compiler {
  /** The node of a component of hidden variables that has a solution. It is no operand. */
  private static final int SATISFIABLE = -2;

  /** Below this cost of its decomposition, a network compiles sooner than it is simplified. */
  private static final double EASY_COST = 0x1p24;

  private static final long TRIAL_STEPS = 2_500_000;

  /** No public model has been compiled above one cost, nor above the other with many variables. */
  private static final double HOPELESS_COST = 0x1p100;

  private static final double WIDE_COST = 0x1p32;
  public static final int MANY_VARIABLES = 2000;
  private static final long HOPELESS_STEPS = 150_000_000;

  /** A smaller component is not worth a compiler of its own. */
  private static final int LARGE_COMPONENT = 100;

  private final boolean[] hidden;
  private final Budget budget;
  private final Propagator propagator;
  private final ComponentFinder finder;
  private final Branches branches;
  private final DnnfBuilder builder;
  private final Map<ComponentKey, Integer> compiled = new HashMap<>();
  private final IntArrayList operands = new IntArrayList();

  private Compiler(
      Occurrences occurrences,
      IncidenceGraph graph,
      int[] depths,
      boolean[] hidden,
      Budget budget) {
    this.hidden = hidden;
    this.budget = budget;
    propagator = new Propagator(occurrences);
    finder =
        new ComponentFinder(
            occurrences,
            graph,
            propagator,
            new BranchPicker(graph, depths, hidden),
            compiled::containsKey);
    branches = new Branches(occurrences, propagator, budget);
    builder = new DnnfBuilder(occurrences.network().variables(), budget);
  }

  /** Compiles a network, or throws a {@link BudgetException}. */
  public static Dnnf compile(Occurrences occurrences, Budget budget) {
    return project(occurrences, new boolean[occurrences.network().variables()], budget);
  }

  /** Compiles another network with as many solutions, which is good for nothing but their count. */
  public static Dnnf forCounting(Network network, Budget budget) {
    return compile(Slicer.withoutDefined(network, budget).occurrences(), budget);
  }

  /**
   * Compiles the solutions without some variables, which get no leaves. It branches on them last,
   * and only until it has a solution.
   */
  public static Dnnf project(Occurrences occurrences, boolean[] hidden, Budget budget) {
    Network network = occurrences.network();
    Elimination first = new Elimination(network, 0, budget);
    if (first.cost() <= EASY_COST || network.clauses().size() <= network.tables().size()) {
      return compile(occurrences, first, hidden, budget);
    }
    // Propagation makes many a wide network easy, which the cost does not show.
    Optional<Dnnf> quick =
        budget.attempt(TRIAL_STEPS, part -> compile(occurrences, first, hidden, part));
    if (quick.isPresent()) {
      budget.hold(quick.get().bytes());
      return quick.get();
    }
    Network simpler = Vivifier.simplify(network, budget);
    Elimination best = Elimination.best(simpler, budget);
    if (simpler.tables().isEmpty()
        && best.cost() > (simpler.variables() > MANY_VARIABLES ? WIDE_COST : HOPELESS_COST)) {
      budget.limitRemainingSteps(HOPELESS_STEPS);
    }
    return compile(simpler.occurrences(), best, hidden, budget);
  }

  private static Dnnf compile(
      Occurrences occurrences, Elimination elimination, boolean[] hidden, Budget budget) {
    BranchingOrder order = new BranchingOrder(elimination);
    int[] depths = order.depths();
    for (int variable = 0; variable < hidden.length; variable++) {
      int rank = occurrences.network().literals().rank(variable);
      depths[variable] =
          (rank > 0 ? hidden.length + rank : depths[variable])
              + (hidden[variable] ? hidden.length + Literals.CARRY + 1 : 0);
    }
    return compile(occurrences, depths, order.positions(), hidden, budget);
  }

  /** The same, but it branches in a given order, so that a benchmark can compare orders. */
  public static Dnnf compile(Occurrences occurrences, int[] order, Budget budget) {
    int[] positions = Permutations.positions(order);
    return compile(occurrences, positions, positions, new boolean[order.length], budget);
  }

  private static Dnnf compile(
      Occurrences occurrences, int[] depths, int[] positions, boolean[] hidden, Budget budget) {
    IncidenceGraph graph = new IncidenceGraph(occurrences);
    Compiler compiler = new Compiler(occurrences, graph, depths, hidden, budget);
    int[] all = new int[graph.neighbours.length];
    Arrays.setAll(all, node -> node);
    if (compiler.propagator.isConsistent() && hidden.length >= 2 * LARGE_COMPONENT) {
      compiler.compileApart(all, share -> new Compiler(occurrences, graph, depths, hidden, share));
    }
    int root =
        compiler.propagator.isConsistent()
            ? DeepStack.call(2 * hidden.length, () -> compiler.conjoinComponents(all))
            : DnnfBuilder.FALSE;
    compiler.compiled.clear();
    return compiler.builder.build(root, positions);
  }

  /**
   * Compiles the large independent components side by side, and leaves their nodes in the cache.
   */
  private void compileApart(int[] nodes, Function<Budget, Compiler> compilers) {
    record Part(Component component, Compiler compiler, int root) {}
    List<Component> large =
        finder.split(nodes, new IntArrayList()).stream()
            .filter(component -> component.variables() >= LARGE_COMPONENT)
            .toList();
    List<Part> parts =
        Cores.map(
            large.size() > 1 ? large : List.of(),
            1,
            run -> {
              Compiler own = compilers.apply(budget.share());
              List<Part> done =
                  run.stream()
                      .map(
                          component ->
                              new Part(
                                  component,
                                  own,
                                  DeepStack.call(
                                      2 * component.variables(), () -> own.branch(component))))
                      .toList();
              own.compiled.clear();
              own.budget.settle();
              return done;
            });
    parts.forEach(
        part ->
            compiled.put(
                part.component.key(),
                part.root < 0 ? part.root : builder.include(part.compiler.builder, part.root)));
    parts.forEach(part -> part.compiler.budget.release());
  }

  private int conjoinComponents(int[] nodes) {
    int base = operands.size();
    List<Component> components = finder.split(nodes, operands);
    budget.step(finder.takeSteps());
    int end = base;
    for (int at = base; at < operands.size(); at++) {
      int variable = operands.getInt(at);
      if (!hidden[variable]) {
        operands.set(end++, builder.leaf(variable, propagator));
      }
    }
    operands.size(end);
    for (Component component : components) {
      Integer node = compiled.get(component.key());
      if (node == null) {
        node = branch(component);
        budget.hold(component.key().bytes() + 64L);
        compiled.put(component.key(), node);
      }
      if (node == DnnfBuilder.FALSE) {
        operands.size(base);
        return DnnfBuilder.FALSE;
      }
      if (node != SATISFIABLE) {
        operands.add((int) node);
      }
    }
    return operands.size() == base ? SATISFIABLE : builder.and(operands, base);
  }

  private int branch(Component component) {
    int base = operands.size();
    long held = 4L * component.nodes().length + component.key().bytes();
    budget.hold(held);
    for (ValueSet values : branches.of(component.branchVariable())) {
      propagator.push();
      int node =
          propagator.choose(component.branchVariable(), values)
              ? conjoinComponents(component.nodes())
              : DnnfBuilder.FALSE;
      propagator.pop();
      budget.step(propagator.takeSteps());
      if (node == SATISFIABLE) {
        budget.hold(-held);
        return node;
      }
      if (node != DnnfBuilder.FALSE) {
        operands.add(node);
      }
    }
    budget.hold(-held);
    return builder.or(operands, base);
  }
}

package dev.variscope.engine.solve.probe;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Translation;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.solve.digits.Digits;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.network.Encoding;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A solver in which each rule holds only while its selector literal is assumed, which switches it
 * on. Rules go by their numbers in the model, and are switched on as a stack, so that calls share
 * what the lower ones propagate. For one thread at a time.
 */
public final class SelectorSolver {
  private final Model model;
  private final ProductSolver solver;
  private final Cancellation cancellation;
  private final int[] selectors;
  private final Map<Integer, Integer> ruleOfSelector;
  private final IntArrayList on = new IntArrayList();

  /**
   * Starts with no rule on. Takes formulas that hold all the arithmetic that will be asked about.
   */
  public SelectorSolver(Model model, Collection<Formula> formulas, Cancellation cancellation) {
    this.model = model;
    this.cancellation = cancellation;
    Digits digits = ProductSolver.digits(model, formulas, List.of());
    Encoding free = Encoder.encode(digits.model.withRules(digits.chains()), cancellation);
    solver =
        ProductSolver.of(
            digits,
            Encoder.withSelectors(
                digits.model,
                free,
                digits.model.rules().subList(0, model.rules().size()),
                cancellation),
            formulas,
            cancellation);
    selectors = new int[model.rules().size()];
    ruleOfSelector = new HashMap<>();
    for (int rule = 0; rule < selectors.length; rule++) {
      selectors[rule] = solver.literal(free.views().size() + rule, 1);
      ruleOfSelector.put(selectors[rule], rule);
    }
  }

  /** Starts as another solver did, for another thread, without encoding the rules again. */
  public SelectorSolver(SelectorSolver other) {
    model = other.model;
    cancellation = other.cancellation;
    solver = other.solver.copy(cancellation);
    selectors = other.selectors;
    ruleOfSelector = other.ruleOfSelector;
  }

  /** Returns a solver with every rule on. */
  public static SelectorSolver ofAll(
      Model model, Collection<Formula> formulas, Cancellation cancellation) {
    SelectorSolver all = new SelectorSolver(model, formulas, cancellation);
    all.on.addElements(0, all.selectors);
    return all;
  }

  /** Tells the work's account that the solver is no longer needed. */
  public void release() {
    solver.release();
  }

  public void push(int rule) {
    on.add(selectors[rule]);
  }

  /** How many rules are on. */
  public int depth() {
    return on.size();
  }

  /** Leaves only so many rules on. */
  public void popTo(int depth) {
    on.size(depth);
  }

  /**
   * Encodes a formula ahead of the calls, which would otherwise lose what the rules have
   * propagated.
   */
  public void prepare(Formula formula) {
    solver.literals(formula);
  }

  /** Whether the rules that are on allow a formula. */
  public boolean allows(Formula formula) {
    int depth = on.size();
    on.addAll(solver.literals(formula));
    boolean found = solver.solve(on);
    on.size(depth);
    return found;
  }

  /** Returns whether a formula can hold if no rule but the definitions does. */
  public boolean isSatisfiable(Formula... conjuncts) {
    Formula all = new Formula.And(List.of(conjuncts));
    IntArrayList literals = solver.literals(all);
    BitSet read = model.read(Stream.of(all));
    IntStream.range(0, read.length() > model.productSize() ? selectors.length : 0)
        .filter(rule -> model.derivedBy(model.rules().get(rule)) >= 0)
        .forEach(rule -> literals.add(selectors[rule]));
    return solver.solve(literals);
  }

  private List<Integer> blamed() {
    return Arrays.stream(solver.core())
        .mapToObj(ruleOfSelector::get)
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * Returns a minimal set of the rules that are on and forbid a formula. It is empty if the formula
   * contradicts itself.
   */
  public List<Integer> cause(Formula formula) {
    return conflict(new ArrayList<>(List.of(formula)), false);
  }

  /**
   * Returns a minimal set of the rules that are on and forbid some choices, and if {@code shrinks},
   * leaves only the choices that those rules need. A rule that the choices break by themselves goes
   * before any chain.
   */
  public List<Integer> conflict(List<Formula> choices, boolean shrinks) {
    Formula formula = new Formula.And(choices);
    List<Integer> suspects = shrinks ? brokenBy(formula) : List.of();
    if (suspects.isEmpty()) {
      if (allows(formula)) {
        throw new IllegalArgumentException("the rules allow " + formula);
      }
      suspects = blamed();
    }
    if (suspects.isEmpty() && !shrinks) {
      return suspects;
    }
    // The many calls that follow are far quicker on a solver that holds the suspects alone.
    List<Rule> few = suspects.stream().map(model.rules()::get).toList();
    Model own =
        new Model(
            Stream.concat(Stream.of(formula), few.stream().map(Rule::formula))
                .flatMap(one -> Mentions.of(one).stream())
                .distinct()
                .sorted()
                .map(model::variable)
                .map(variable -> new Variable(variable.name(), variable.domain()))
                .toList(),
            List.of());
    Translation renumbered = new Translation(model, own, Map.of());
    Formula broken = renumbered.of(formula);
    SelectorSolver small =
        new SelectorSolver(
            own.withRules(
                few.stream()
                    .map(rule -> new Rule(rule.name(), renumbered.of(rule.formula()), rule.place()))
                    .toList()),
            List.of(broken),
            cancellation);
    List<Integer> kept = new ArrayList<>(IntStream.range(0, suspects.size()).boxed().toList());
    Conflicts.shrink(
        kept,
        rules -> {
          small.popTo(0);
          rules.forEach(small::push);
          return small.allows(broken) ? null : small.blamed();
        });
    if (shrinks) {
      small.popTo(0);
      kept.forEach(small::push);
      Conflicts.shrink(
          choices, fewer -> small.allows(renumbered.of(new Formula.And(fewer))) ? null : fewer);
    }
    small.release();
    return kept.stream().map(suspects::get).toList();
  }

  /**
   * Returns the rule with the fewest variables among those that are on and that a formula refutes
   * by propagation alone, or no rule.
   */
  private List<Integer> brokenBy(Formula formula) {
    IntArrayList literals = solver.literals(formula);
    solver.retract(0);
    return !literals.intStream().allMatch(solver::assume)
        ? List.of()
        : on
            .intStream()
            .filter(selector -> solver.value(selector) < 0)
            .mapToObj(ruleOfSelector::get)
            .filter(Objects::nonNull)
            .min(
                Comparator.comparingInt(
                    rule -> Mentions.of(model.rules().get(rule).formula()).size()))
            .stream()
            .toList();
  }

  /** The rules of a {@link #cause}. */
  public List<Rule> rulesAgainst(Formula formula) {
    return cause(formula).stream().map(model.rules()::get).toList();
  }
}

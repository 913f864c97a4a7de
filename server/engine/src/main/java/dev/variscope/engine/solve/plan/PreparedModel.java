package dev.variscope.engine.solve.plan;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.Resources;
import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.solve.boxes.Circuit;
import dev.variscope.engine.solve.digits.Digits;
import dev.variscope.engine.solve.digits.WideVariables;
import dev.variscope.engine.solve.method.Backend;
import dev.variscope.engine.solve.method.Backends;
import dev.variscope.engine.solve.method.Footprint;
import dev.variscope.engine.solve.method.Strategy;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.TableRows;
import dev.variscope.engine.solve.sums.SumBounds;
import dev.variscope.engine.solve.symmetry.Reduction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A model as the back ends have it: its wide variables are split into digits, and its rules that
 * bound long sums are kept out of the network. Thread-safe.
 */
final class PreparedModel {
  /** The model that requests are about. */
  final Model source;

  final Digits digits;

  /** The source with its wide variables split. */
  final Model model;

  /** The rules of the source that bound long sums. */
  final List<Rule> boundRules;

  /** The formulas of the bound rules on {@link #model}. */
  final List<Formula> bounds;

  final Backends backends;
  final Resources resources;
  final boolean isMostlyTables;

  /**
   * Whether some bound rules are only for boxes, so that a plan on the network needs {@link
   * #withoutBoxes}.
   */
  final boolean leavesRulesToBoxes;

  /** Whether the source has few variables, of which some are wide. */
  final boolean suitsBoxes;

  /** Whether the source suits boxes, and a rule does more with a wide number than add it. */
  final boolean hasWideOperations;

  /** Whether a long sum in a filter is encoded like any other formula. */
  private final boolean encodesAll;

  /** Prepares a model, and splits some variables besides those that its rules need split. */
  static PreparedModel of(
      Model source, Set<Integer> alsoWide, Resources resources, Cancellation cancellation) {
    Arithmetic arithmetic =
        source.census().hasArithmetic() ? Arithmetic.SET_APART : Arithmetic.NONE_IN_RULES;
    return new PreparedModel(source, alsoWide, arithmetic, null, resources, cancellation);
  }

  /** Reads what {@link #write} wrote of the same model. */
  static PreparedModel read(
      Model source, FlatReader kept, Resources resources, Cancellation cancellation) {
    Arithmetic arithmetic = kept.flag() ? Arithmetic.NONE_IN_RULES : Arithmetic.SET_APART;
    return new PreparedModel(
        source, Set.of(), arithmetic, new Reduction(kept), resources, cancellation);
  }

  /** Prepares a model so that its network has every rule and every variable as it is. */
  static PreparedModel fullyEncoded(Model source, Resources resources, Cancellation cancellation) {
    return new PreparedModel(source, Set.of(), Arithmetic.ENCODED, null, resources, cancellation);
  }

  /**
   * Prepares a variant with further variables by adding their rules to this network. The network
   * must be {@link #isFullyEncoded}, and the rules must have no arithmetic.
   */
  PreparedModel withDerived(Model variant, List<Rule> definitions, Cancellation cancellation) {
    Reduction reduction = backends.reduceWithDerived(variant, definitions, cancellation);
    return new PreparedModel(
        variant, Set.of(), Arithmetic.NONE_IN_RULES, reduction, resources, cancellation);
  }

  /** Prepares the same model so that its network answers alone, which is slow or refused. */
  PreparedModel withoutBoxes(Cancellation cancellation) {
    return new PreparedModel(
        source,
        Set.copyOf(digits.variables()),
        Arithmetic.WITHOUT_BOXES,
        null,
        resources,
        cancellation);
  }

  /** What becomes of wide variables and long sums. */
  private enum Arithmetic {
    /** The rules have neither, so they need not be searched. */
    NONE_IN_RULES,
    /**
     * Wide variables are split, and bounds on long sums and rules for boxes stay out of the
     * network.
     */
    SET_APART,
    /** The same, but no rule is left to boxes. */
    WITHOUT_BOXES,
    /** Both go into the network as they are. */
    ENCODED
  }

  private PreparedModel(
      Model source,
      Set<Integer> alsoWide,
      Arithmetic arithmetic,
      @Nullable Reduction kept,
      Resources resources,
      Cancellation cancellation) {
    this.source = source;
    this.resources = resources;
    encodesAll = arithmetic == Arithmetic.ENCODED;
    boolean setsApart =
        arithmetic == Arithmetic.SET_APART || arithmetic == Arithmetic.WITHOUT_BOXES;
    Set<Integer> wide = new TreeSet<>(alsoWide);
    if (setsApart) {
      wide.addAll(
          WideVariables.in(source.rules().stream().map(Rule::formula), source, resources.limits()));
    }
    digits = new Digits(source, wide);
    model = digits.model;
    List<Rule> leftOut = new ArrayList<>();
    if (setsApart) {
      leftOut.addAll(SumBounds.rulesOf(model, resources.limits()));
    }
    suitsBoxes = Circuit.suits(source);
    Circuit allRules = suitsBoxes ? Circuit.of(source, Formula.TRUE, List.of()) : null;
    hasWideOperations = allRules != null && allRules.mostWideOperands() > 0;
    boolean mayLeaveToBoxes = arithmetic == Arithmetic.SET_APART && hasWideOperations;
    List<Rule> forBoxes = mayLeaveToBoxes ? rulesForBoxes(source, digits) : List.of();
    leavesRulesToBoxes = !forBoxes.isEmpty();
    leftOut.removeAll(forBoxes);
    leftOut.addAll(forBoxes);
    bounds = leftOut.stream().map(Rule::formula).toList();
    boundRules =
        leftOut.stream().map(rule -> source.rules().get(model.rules().indexOf(rule))).toList();
    if (!digits.variables().isEmpty() && !leavesRulesToBoxes) {
      leftOut.forEach(rule -> SumPlanner.checkFactors(rule, model));
    }
    Account.hold(cancellation, kept != null ? 0 : Footprint.ofEncoding(model));
    Model encoded = model;
    if (!leftOut.isEmpty()) {
      encoded =
          model.withRules(model.rules().stream().filter(rule -> !leftOut.contains(rule)).toList());
    }
    Reduction reduction = kept != null ? kept : Backends.reduce(encoded, cancellation);
    backends = new Backends(encoded, reduction, resources);
    isMostlyTables = isMostlyTables(backends.reduction.full().network());
  }

  /** Returns the rules of the split model that are slow to encode or refused. */
  private static List<Rule> rulesForBoxes(Model source, Digits digits) {
    List<Rule> forBoxes = new ArrayList<>();
    Model unruled = source.withRules(List.of());
    for (int at = 0; at < source.rules().size(); at++) {
      Formula formula = source.rules().get(at).formula();
      Circuit rule = Circuit.of(unruled, formula, List.of());
      if (rule != null && isSlowToEncode(rule, digits.isSplit(Mentions.of(formula)))) {
        forBoxes.add(digits.model.rules().get(at));
      }
    }
    return forBoxes;
  }

  private static boolean isSlowToEncode(Circuit rule, boolean isOnDigits) {
    int operands = rule.mostWideOperands();
    if (rule.hasFewCandidates()) {
      return operands > 0;
    }
    // Digits serve a product of two wide numbers. Without them, each pair of values takes a row.
    return operands > (isOnDigits ? 2 : 1);
  }

  private static boolean isMostlyTables(Network network) {
    BitSet inTables = new BitSet();
    for (TableRows table : network.tables()) {
      for (int variable : table.variables()) {
        inTables.set(variable);
      }
    }
    return 4 * inTables.cardinality() > network.variables();
  }

  void write(FlatWriter out) {
    backends.reduction.write(out.flag(isFullyEncoded()));
  }

  /** Returns whether the network has every rule and every variable as it is. */
  boolean isFullyEncoded() {
    return boundRules.isEmpty() && digits.variables().isEmpty();
  }

  /** Returns whether a formula on {@link #model} has a sum that is too long to encode. */
  boolean hasLongSum(Formula formula) {
    return !encodesAll
        && SumBounds.occurIn(formula, model, (double) resources.limits().shortSumRows());
  }

  NetworkPlan open(Backend backend, List<Cube> cubes, Strategy strategy, Request request) {
    return NetworkPlan.open(backend, digits, cubes, strategy, request.cancellation());
  }
}

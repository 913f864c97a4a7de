package dev.variscope.engine.solve.encode;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Polynomial;
import dev.variscope.engine.model.Relation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.NetworkBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the comparison of a polynomial with 0 as a decision diagram over its conditions, the
 * weightiest first (Eén and Sörensson). Each level is a helper variable for the state and a table
 * that defines it. A sum of binary numbers has few undecided states, whatever the sizes of the
 * numbers.
 */
final class Automaton {
  /**
   * A level of a product of two variables has about four states for each value of the smaller one.
   */
  private static final int MOST_STATES = 60_000;

  /** A sum that needs more states is better kept as a bound, or added up by {@link Adders}. */
  private static final int WIDEST_SUM = 5000;

  /** With fewer combinations of their variables, plain tables are as small and propagate more. */
  private static final int FEWEST_COMBINATIONS = 2000;

  private static final int FALSE = 0;
  private static final int TRUE = 1;

  private final Relation relation;
  private final Budget budget;
  private final List<Formula> inputs;

  /**
   * The place of each product of inputs in a state, which holds the coefficients of what is left of
   * the polynomial. The empty product comes first.
   */
  private final Map<List<Integer>, Integer> places = new LinkedHashMap<>(Map.of(List.of(), 0));

  /** For each level, the two successors of each state. States 0 and 1 are decided. */
  private final List<IntArrayList> levels = new ArrayList<>();

  private final int root;

  /** Returns the polynomial of a comparison that is best encoded in this way, or null. */
  static @Nullable Polynomial suiting(Formula.Comparison comparison, Model model) {
    List<Variable> variables = Mentions.of(comparison).stream().map(model::variable).toList();
    boolean large =
        variables.size() > 1
            && (variables.stream().anyMatch(Variable::isDigit)
                || (variables.stream().anyMatch(variable -> variable.domain().isWide())
                    && variables.stream()
                            .mapToDouble(Variable::size)
                            .reduce(1, (one, other) -> one * other)
                        > FEWEST_COMBINATIONS));
    Polynomial polynomial = large ? Polynomial.of(comparison, model) : null;
    return polynomial != null
            && (polynomial.width() <= WIDEST_SUM
                || (polynomial.hasProducts() && Linear.of(comparison, model) == null))
        ? polynomial
        : null;
  }

  Automaton(Polynomial polynomial, Relation relation, Budget budget) {
    this.relation = relation;
    this.budget = budget;
    inputs = polynomial.inputs();
    Map<List<Integer>, Long> start = new HashMap<>();
    polynomial
        .monomials()
        .forEach(
            (conditions, units) -> {
              List<Integer> product = conditions.stream().map(inputs::indexOf).sorted().toList();
              start.put(product, units);
              IntStream.range(0, product.size())
                  .forEach(
                      from ->
                          places.putIfAbsent(product.subList(from, product.size()), places.size()));
            });
    long[] first = new long[places.size()];
    start.forEach((product, units) -> first[place(product)] = units);
    Map<LongArrayList, Integer> states = new LinkedHashMap<>();
    root = number(first, states);
    for (int input = 0; input < inputs.size(); input++) {
      states = read(input, states);
    }
  }

  private int place(List<Integer> product) {
    return Objects.requireNonNull(places.get(product));
  }

  /** Adds the level of an input, and returns the undecided states after it. */
  private Map<LongArrayList, Integer> read(int input, Map<LongArrayList, Integer> states) {
    List<int[]> moves =
        places.keySet().stream()
            .filter(product -> !product.isEmpty() && product.get(0) == input)
            .map(product -> new int[] {place(product), place(product.subList(1, product.size()))})
            .toList();
    Map<LongArrayList, Integer> next = new LinkedHashMap<>();
    IntArrayList successors = IntArrayList.of(FALSE, FALSE, TRUE, TRUE);
    for (LongArrayList state : states.keySet()) {
      for (int value = 0; value < 2; value++) {
        long[] rest = state.toLongArray();
        for (int[] move : moves) {
          rest[move[1]] += value * rest[move[0]];
          rest[move[0]] = 0;
        }
        successors.add(number(rest, next));
      }
      budget.step(8L * places.size());
      if (next.size() > MOST_STATES) {
        throw new BudgetException(
            "it multiplies numbers that have too many values; give one of them a step or a smaller range");
      }
    }
    levels.add(successors);
    return next;
  }

  private int number(long[] state, Map<LongArrayList, Integer> states) {
    long least = state[0];
    long greatest = state[0];
    for (int at = 1; at < state.length; at++) {
      least += Math.min(0, state[at]);
      greatest += Math.max(0, state[at]);
    }
    boolean holds = relation.holds(least, 0);
    return holds == relation.holds(greatest, 0)
            && (least > 0 || greatest < 0 || holds == relation.holds(0, 0))
        ? (holds ? TRUE : FALSE)
        : states.computeIfAbsent(LongArrayList.wrap(state), any -> states.size() + 2);
  }

  /**
   * Adds the tables, in which states with the same future are one, and returns the literal that the
   * comparison holds.
   */
  int encode(Encoder encoder, NetworkBuilder builder) {
    int[] classes = {FALSE, TRUE};
    List<List<List<Integer>>> merged = new ArrayList<>();
    for (int level = levels.size() - 1; level >= 0; level--) {
      IntArrayList successors = levels.get(level);
      Map<List<Integer>, Integer> futures = new LinkedHashMap<>();
      int[] after = classes;
      classes =
          IntStream.range(0, successors.size() / 2)
              .map(
                  state ->
                      futures.computeIfAbsent(
                          List.of(
                              after[successors.getInt(2 * state)],
                              after[successors.getInt(2 * state + 1)]),
                          any -> futures.size()))
              .toArray();
      merged.add(0, List.copyOf(futures.keySet()));
    }
    Literals literals = builder.literals();
    int[] named = inputs.stream().mapToInt(encoder::name).toArray();
    // A compiler must be free to branch on the states between many inputs that are no digits.
    boolean fewOthers =
        Arrays.stream(named)
                    .map(literals::variable)
                    .filter(input -> literals.rank(input) == 0)
                    .distinct()
                    .count()
                <= 8
            && Arrays.stream(named)
                .anyMatch(literal -> literals.rank(literals.variable(literal)) > 0);
    int variable = Literals.CONSTANT;
    List<Integer> reached = List.of(classes[root]);
    for (int level = 0; level < inputs.size(); level++) {
      int literal = named[level];
      Map<Integer, Integer> next = new LinkedHashMap<>();
      List<ValueSet> cells = new ArrayList<>();
      for (int state = 0; state < reached.size(); state++) {
        for (int value = 0; value < 2; value++) {
          ValueSet values = literals.values(literal ^ value ^ 1);
          if (!values.isEmpty()) {
            Collections.addAll(
                cells,
                ValueSet.of(state),
                values,
                ValueSet.of(
                    next.computeIfAbsent(
                        merged.get(level).get(reached.get(state)).get(value), any -> next.size())));
          }
        }
      }
      budget.hold(50L * cells.size());
      int following = builder.variable(next.size());
      if (level + 1 < inputs.size()
          && (fewOthers || literals.rank(literals.variable(literal)) > 0)) {
        literals.rank(following, Literals.CARRY);
      }
      builder.allow(
          new int[] {variable, literals.variable(literal), following},
          cells.toArray(new ValueSet[0]));
      variable = following;
      reached = List.copyOf(next.keySet());
    }
    return builder.literal(
        variable, reached.contains(TRUE) ? ValueSet.of(reached.indexOf(TRUE)) : ValueSet.EMPTY);
  }
}

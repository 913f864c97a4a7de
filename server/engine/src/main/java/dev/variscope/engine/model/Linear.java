package dev.variscope.engine.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A sum in which each summand depends on one variable, or is an amount under a condition.
 * Immutable. All of its values have at most 61 bits.
 */
@API(status = INTERNAL)
public final class Linear {
  private long constant;
  private final Map<Integer, long[]> byVariable = new TreeMap<>();
  private final Map<Formula, Long> byCondition = new LinkedHashMap<>();

  private Linear() {}

  /** The term as such a sum, or null if it is none or is too large. */
  public static @Nullable Linear of(Term term, Model model) {
    Linear sum = new Linear();
    try {
      return sum.add(term, 1, model) ? sum.checked() : null;
    } catch (ArithmeticException tooLarge) {
      return null;
    }
  }

  /** The left side less the right one, or null. */
  public static @Nullable Linear of(Formula.Comparison comparison, Model model) {
    return of(
        new Term.Sum(List.of(comparison.left(), new Term.Negation(comparison.right()))), model);
  }

  /** Returns an attribute that has only constant amounts. */
  public static Linear of(Attribute attribute, Model model) {
    return Objects.requireNonNull(of(attribute.term(), model));
  }

  /**
   * Returns any polynomial as such a sum, in which products become conditions. Null for any other
   * term.
   */
  public static @Nullable Linear spelt(Term term, Model model) {
    Linear sum = of(term, model);
    Polynomial polynomial = sum == null ? Polynomial.of(term, model) : null;
    return polynomial == null || !polynomial.needs().isEmpty()
        ? sum
        : of(polynomial.term(UnaryOperator.identity()), model);
  }

  private Linear checked() {
    if (magnitude() >= Attribute.MOST_UNITS) {
      throw new ArithmeticException("long overflow");
    }
    return this;
  }

  /** No value is further from 0. */
  public long magnitude() {
    return Stream.concat(
            byVariable.values().stream()
                .map(numbers -> Arrays.stream(numbers).map(Math::absExact).max().orElse(0)),
            byCondition.values().stream())
        .mapToLong(Math::absExact)
        .reduce(Math.absExact(constant), Math::addExact);
  }

  private boolean add(Term term, long factor, Model model) {
    if (term instanceof Term.Sum sum) {
      return sum.operands().stream().allMatch(operand -> add(operand, factor, model));
    }
    if (term instanceof Term.Negation negation) {
      return add(negation.operand(), Math.negateExact(factor), model);
    }
    if (term instanceof Term.Binary product && product.operator() == Term.Operator.MULTIPLY) {
      if (product.left() instanceof Term.Constant left) {
        return add(product.right(), Math.multiplyExact(factor, left.value()), model);
      }
      if (product.right() instanceof Term.Constant right) {
        return add(product.left(), Math.multiplyExact(factor, right.value()), model);
      }
    }
    if (term instanceof Term.If choice
        && choice.then() instanceof Term.Constant then
        && choice.otherwise() instanceof Term.Constant otherwise) {
      constant = Math.addExact(constant, Math.multiplyExact(factor, otherwise.value()));
      add(
          choice.condition(),
          Math.multiplyExact(factor, Math.subtractExact(then.value(), otherwise.value())),
          model);
      return true;
    }
    if (term instanceof Term.If choice && choice.condition() instanceof Formula.Constant always) {
      return add(always.value() ? choice.then() : choice.otherwise(), factor, model);
    }
    List<Integer> variables = Mentions.of(term);
    return variables.size() <= 1
        && add(variables, evaluation -> evaluation.value(term), factor, model);
  }

  private void add(Formula condition, long units, Model model) {
    if (condition instanceof Formula.In in) {
      long[] numbers = numbers(in.variable(), model);
      for (int value = in.values().first(); value >= 0; value = in.values().next(value)) {
        numbers[value] = Math.addExact(numbers[value], units);
      }
      return;
    }
    List<Integer> variables = Mentions.of(condition);
    if (variables.size() > 1) {
      byCondition.merge(condition, units, Math::addExact);
    } else {
      add(variables, evaluation -> evaluation.holds(condition) ? 1 : 0, units, model);
    }
  }

  /** Adds a function of one variable or of none, unless it lacks a value somewhere. */
  private boolean add(
      List<Integer> variables, ToLongFunction<Evaluation> function, long factor, Model model) {
    long[] numbers = variables.isEmpty() ? new long[] {constant} : numbers(variables.get(0), model);
    for (int value = 0; value < numbers.length; value++) {
      int chosen = value;
      long number = function.applyAsLong(new Evaluation(model, variable -> chosen));
      if (number == Numbers.UNDEFINED) {
        return false;
      }
      numbers[value] = Math.addExact(numbers[value], Math.multiplyExact(factor, number));
    }
    constant = variables.isEmpty() ? numbers[0] : constant;
    return true;
  }

  private long[] numbers(int variable, Model model) {
    return byVariable.computeIfAbsent(variable, any -> new long[model.variable(variable).size()]);
  }

  public long constant() {
    return constant;
  }

  /** For some variables, what each value adds. The arrays must not be changed. */
  public Map<Integer, long[]> byVariable() {
    return Collections.unmodifiableMap(byVariable);
  }

  /** The amounts whose conditions are on several variables. */
  public Map<Formula, Long> byCondition() {
    return Collections.unmodifiableMap(byCondition);
  }

  /** About the rows of the tables of its partial sums, if it is compared with 0. */
  public double tableRows() {
    return tableRows(
        (double) constant,
        Stream.concat(
                byVariable.values().stream(),
                byCondition.values().stream().map(units -> new long[] {0, units}))
            .toList());
  }

  /**
   * The same for a constant and the numbers of each summand. Infinite if a partial sum has more
   * values than a variable can.
   */
  public static double tableRows(double constant, List<long[]> summands) {
    List<long[]> sorted =
        summands.stream()
            .map(numbers -> Arrays.stream(numbers).distinct().sorted().toArray())
            .toList();
    double least = constant;
    double greatest = constant;
    BigInteger step = BigInteger.ZERO;
    for (long[] numbers : sorted) {
      least += (double) numbers[0];
      greatest += (double) numbers[numbers.length - 1];
      for (int at = 1; at < numbers.length && !step.equals(BigInteger.ONE); at++) {
        step = step.gcd(BigInteger.valueOf(numbers[at] - numbers[0]));
      }
    }
    // Partial sums whose outcome is settled count as one.
    double unit = Math.max(1, step.doubleValue());
    double open = Math.max(0, Math.min(-least, greatest)) / unit + 2;
    double states = 1;
    double span = 1;
    double rows = 0;
    for (long[] numbers : sorted) {
      if (states > Domain.MAX_SIZE) {
        return Double.POSITIVE_INFINITY;
      }
      rows += states * numbers.length;
      span += ((double) numbers[numbers.length - 1] - (double) numbers[0]) / unit;
      states = Math.min(states * numbers.length, Math.min(span, open));
    }
    return rows;
  }
}

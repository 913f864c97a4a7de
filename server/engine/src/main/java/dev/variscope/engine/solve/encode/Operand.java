package dev.variscope.engine.solve.encode;

import static dev.variscope.engine.model.Numbers.UNDEFINED;

import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Literals;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** An integer as a function of one network variable. */
final class Operand {

  final int variable;
  final long[] numbers;

  Operand(int variable, long[] numbers) {
    this.variable = variable;
    this.numbers = numbers;
  }

  static Operand constant(long number) {
    return new Operand(Literals.CONSTANT, new long[] {number});
  }

  Operand map(LongUnaryOperator function) {
    long[] mapped = new long[numbers.length];
    for (int value = 0; value < mapped.length; value++) {
      mapped[value] = function.applyAsLong(numbers[value]);
    }
    return new Operand(variable, mapped);
  }

  /** The least number, or 0 when there is none. */
  long min() {
    return Arrays.stream(numbers).filter(number -> number != UNDEFINED).min().orElse(0);
  }

  /** The greatest number, or 0 when there is none. */
  long max() {
    return Arrays.stream(numbers).filter(number -> number != UNDEFINED).max().orElse(0);
  }

  /** For each number, the variable's values that give it. */
  Map<Long, ValueSet> valuesByNumber() {
    Map<Long, ValueSet> values = new LinkedHashMap<>();
    for (int value = 0; value < numbers.length; value++) {
      values.merge(numbers[value], ValueSet.of(value), ValueSet::or);
    }
    return values;
  }
}

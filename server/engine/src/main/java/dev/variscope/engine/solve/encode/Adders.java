package dev.variscope.engine.solve.encode;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.Numbers;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.NetworkBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * A long sum in binary, by a network of full adders, each of whose outputs is defined in both
 * directions. It is small for any numbers but propagates little, so it serves where tables of
 * partial sums would not fit.
 */
final class Adders {
  private final NetworkBuilder builder;
  private final Budget budget;

  /** The bits of the sum less {@link #least}, from the lowest up. */
  private final IntArrayList bits = new IntArrayList();

  private final IntArrayList undefined = new IntArrayList();
  private long least;
  private long greatest;

  Adders(Collection<Operand> summands, NetworkBuilder builder, Budget budget) {
    this.builder = builder;
    this.budget = budget;
    List<Deque<Integer>> columns =
        Stream.<Deque<Integer>>generate(ArrayDeque::new).limit(Long.SIZE).toList();
    for (Operand summand : summands) {
      long[] numbers = summand.numbers;
      long min = summand.min();
      long span = Math.subtractExact(summand.max(), min);
      least = Math.addExact(least, min);
      greatest = Math.addExact(greatest, summand.max());
      undefined.add(
          builder.literal(
              summand.variable,
              ValueSet.matching(numbers.length, value -> numbers[value] == Numbers.UNDEFINED)));
      for (int bit = 0; span >> bit != 0; bit++) {
        long mask = 1L << bit;
        int literal =
            builder.literal(
                summand.variable,
                ValueSet.matching(
                    numbers.length,
                    value ->
                        numbers[value] != Numbers.UNDEFINED
                            && ((numbers[value] - min) & mask) != 0));
        if (literal != Literals.FALSE) {
          columns.get(bit).add(literal);
        }
      }
    }
    for (int bit = 0; Math.subtractExact(greatest, least) >> bit != 0; bit++) {
      Deque<Integer> column = columns.get(bit);
      while (column.size() > 1) {
        add(
            new int[] {
              column.remove(), column.remove(), column.isEmpty() ? Literals.FALSE : column.remove()
            },
            column,
            columns.get(bit + 1));
      }
      bits.add(column.isEmpty() ? Literals.FALSE : column.remove());
    }
  }

  private void add(int[] inputs, Deque<Integer> column, Deque<Integer> next) {
    budget.step(200);
    budget.hold(1500);
    int sum = builder.helper();
    int carry = builder.helper();
    for (int signs = 0; signs < 8; signs++) {
      builder.clause(
          inputs[0] ^ (signs & 1),
          inputs[1] ^ (signs >> 1 & 1),
          inputs[2] ^ (signs >> 2),
          sum ^ (Integer.bitCount(signs) & 1) ^ 1);
    }
    for (int at = 0; at < 3; at++) {
      builder.clause(inputs[at] ^ 1, inputs[(at + 1) % 3] ^ 1, carry);
      builder.clause(inputs[at], inputs[(at + 1) % 3], carry ^ 1);
    }
    column.add(sum);
    next.add(carry);
  }

  /** The literal that the sum is defined and lies within the bounds, or else outside them. */
  int within(long min, long max, boolean outside) {
    int beyond =
        builder.any(above(max), min == Long.MIN_VALUE ? Literals.FALSE : above(min - 1) ^ 1);
    return builder.any(builder.any(undefined.toIntArray()), outside ? beyond ^ 1 : beyond) ^ 1;
  }

  private int above(long bound) {
    if (bound < least || bound >= greatest) {
      return bound < least ? Literals.TRUE : Literals.FALSE;
    }
    int above = Literals.FALSE;
    for (int bit = 0; bit < bits.size(); bit++) {
      above =
          ((bound - least) >> bit & 1) == 0
              ? builder.any(bits.getInt(bit), above)
              : builder.any(bits.getInt(bit) ^ 1, above ^ 1) ^ 1;
    }
    return above;
  }
}

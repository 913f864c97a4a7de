package dev.variscope.engine.solve.slice;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.solve.network.Literals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses that say that a variable has some value which satisfies its own clauses. There is one
 * for each way to pick clauses that together exclude all values; for two values that is ordinary
 * resolution.
 */
final class Resolution {
  private static final int LONGEST_RESOLVENT = 200;

  /** How many picks may be tried for each resolvent that is allowed. */
  private static final int PICKS_PER_RESOLVENT = 64;

  private final Literals literals;
  private final Clauses known;
  private final int variable;
  private final Budget budget;
  private final List<int[]> resolvents = new ArrayList<>();

  /** For each block of values that no clause tells apart, the clauses that exclude it. */
  private final List<BitSet> excluders = new ArrayList<>();

  private final List<int[]> clauses;
  private final long most;
  private long picksLeft;

  private Resolution(Literals literals, Clauses known, int variable, int growth, Budget budget) {
    this.literals = literals;
    this.known = known;
    this.variable = variable;
    this.budget = budget;
    clauses = known.of(variable);
    most = (long) clauses.size() + growth;
    picksLeft = PICKS_PER_RESOLVENT * (most + 4);
  }

  /**
   * The resolvents, or null if they outnumber the variable's clauses by more than {@code growth}.
   */
  static @Nullable List<int[]> of(
      Literals literals, Clauses known, int variable, int growth, Budget budget) {
    Resolution resolution = new Resolution(literals, known, variable, growth, budget);
    return !resolution.findBlocks() || resolution.pick(0, new BitSet(), new int[0])
        ? resolution.resolvents
        : null;
  }

  /**
   * False if some value satisfies all clauses. A block is left out if another satisfies all that it
   * does.
   */
  private boolean findBlocks() {
    BitSet[] byValue = new BitSet[literals.size(variable)];
    for (int value = 0; value < byValue.length; value++) {
      byValue[value] = new BitSet();
    }
    for (int at = 0; at < clauses.size(); at++) {
      int[] clause = clauses.get(at);
      int column = 0;
      while (literals.variable(clause[column]) != variable) {
        column++;
      }
      for (int value = 0; value < byValue.length; value++) {
        if (!literals.holds(clause[column], value)) {
          byValue[value].set(at);
        }
      }
      budget.step((long) column + byValue.length);
    }
    List<BitSet> blocks = new ArrayList<>();
    for (int value = 0; value < byValue.length; value++) {
      if (known.unit(variable) == Literals.TRUE || literals.holds(known.unit(variable), value)) {
        blocks.add(byValue[value]);
      }
    }
    blocks.sort((one, other) -> one.cardinality() - other.cardinality());
    for (BitSet block : blocks) {
      if (block.isEmpty()) {
        return false;
      }
      if (!isDominated(block)) {
        excluders.add(block);
      }
    }
    return true;
  }

  private boolean isDominated(BitSet block) {
    budget.step(excluders.size());
    for (BitSet better : excluders) {
      int at = better.nextSetBit(0);
      while (at >= 0 && block.get(at)) {
        at = better.nextSetBit(at + 1);
      }
      if (at < 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Picks clauses against the blocks from one on that none of those picked excludes. False if there
   * are too many ways.
   */
  private boolean pick(int from, BitSet picked, int[] sofar) {
    int block = from;
    while (block < excluders.size() && excluders.get(block).intersects(picked)) {
      block++;
    }
    if (block == excluders.size()) {
      if (!known.subsumes(sofar) && !isRepeated(sofar)) {
        resolvents.add(sofar);
      }
      return resolvents.size() <= most;
    }
    BitSet choices = excluders.get(block);
    for (int at = choices.nextSetBit(0); at >= 0; at = choices.nextSetBit(at + 1)) {
      int[] longer = join(sofar, clauses.get(at));
      if (--picksLeft < 0
          || (longer != null && longer.length > LONGEST_RESOLVENT)
          || picked.cardinality() > LONGEST_RESOLVENT) {
        return false;
      }
      picked.set(at);
      if (longer != null && !pick(block + 1, picked, longer)) {
        return false;
      }
      picked.clear(at);
    }
    return true;
  }

  private boolean isRepeated(int[] resolvent) {
    for (int at = Math.max(0, resolvents.size() - 32); at < resolvents.size(); at++) {
      if (Arrays.equals(resolvents.get(at), resolvent)) {
        return true;
      }
    }
    return false;
  }

  /** The disjunction of two clauses without the variable, or null if it always holds. */
  private int @Nullable [] join(int[] left, int[] right) {
    int[] joined = new int[left.length + right.length - 1];
    int length = 0;
    budget.step(4L + joined.length);
    for (int one = 0, other = 0; one < left.length || other < right.length; ) {
      int first = one < left.length ? literals.variable(left[one]) : Integer.MAX_VALUE;
      int second = other < right.length ? literals.variable(right[other]) : Integer.MAX_VALUE;
      int literal =
          first < second
              ? left[one++]
              : second < first ? right[other++] : literals.or(left[one++], right[other++]);
      if (literal == Literals.TRUE) {
        return null;
      }
      if (Math.min(first, second) != variable) {
        joined[length++] = literal;
      }
    }
    return length == joined.length ? joined : Arrays.copyOf(joined, length);
  }
}

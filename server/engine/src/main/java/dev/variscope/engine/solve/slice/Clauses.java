package dev.variscope.engine.solve.slice;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.solve.network.Literals;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Clauses that are kept free of subsumed ones as they are added and removed. A literal is a set of
 * values, so strengthening narrows a literal, and drops it only when no value is left.
 */
final class Clauses {
  private final Literals literals;
  private final Budget budget;
  private final IntConsumer touched;
  private final List<int @Nullable []> clauses = new ArrayList<>();
  private final LongArrayList signatures = new LongArrayList();

  /** For each variable the clauses that it is in, some of which may be gone. */
  private final IntArrayList[] occurrences;

  /** Each clause once, under the variable that was its rarest. */
  private final IntArrayList[] watches;

  /** For each variable, how many clauses hold an atom of it, and how many a negated one. */
  private final int[] counts;

  /** For each variable the literal of its unit clause, which is not among the clauses. */
  private final int[] units;

  private final IntArrayFIFOQueue unchecked = new IntArrayFIFOQueue();
  private final IntArrayFIFOQueue narrowed = new IntArrayFIFOQueue();

  /** The literals of the clause that is being compared, by variable. */
  private final int[] marked;

  private boolean contradicted;

  /** {@code touched} hears of each variable whose clauses change. */
  Clauses(Literals literals, IntConsumer touched, Budget budget) {
    this.literals = literals;
    this.touched = touched;
    this.budget = budget;
    occurrences = new IntArrayList[literals.variables()];
    watches = new IntArrayList[occurrences.length];
    for (int variable = 0; variable < occurrences.length; variable++) {
      occurrences[variable] = new IntArrayList();
      watches[variable] = new IntArrayList();
    }
    counts = new int[2 * occurrences.length];
    units = new int[occurrences.length];
    Arrays.fill(units, Literals.TRUE);
    marked = new int[occurrences.length];
  }

  boolean isContradicted() {
    return contradicted;
  }

  int unit(int variable) {
    return units[variable];
  }

  /** The number of clauses with an atom of the variable, or with a negated one. */
  int count(int variable, int sign) {
    return counts[2 * variable + sign];
  }

  /** Adds clauses in the normal form of a network, without a look for subsumption. */
  void addAll(List<int[]> all) {
    for (int[] clause : all) {
      if (clause.length > 1) {
        store(clause);
      } else {
        add(clause);
      }
    }
    for (int number = 0; number < clauses.size(); number++) {
      watch(number);
    }
  }

  /**
   * Adds a clause whose literals are in the order of their variables. {@link #settle} draws the
   * consequences.
   */
  void add(int[] given) {
    int[] clause = withinUnits(given);
    if (clause == null) {
      return;
    }
    if (clause.length == 0) {
      contradicted = true;
    } else if (clause.length == 1) {
      int variable = literals.variable(clause[0]);
      units[variable] = literals.and(units[variable], clause[0]);
      narrowed.enqueue(variable);
      touched.accept(variable);
    } else {
      int number = store(clause);
      watch(number);
      unchecked.enqueue(number);
    }
  }

  /** The clause without the values that units forbid, or null if they satisfy it. */
  private int @Nullable [] withinUnits(int[] clause) {
    int[] kept = clause;
    int length = 0;
    for (int literal : clause) {
      int unit = units[literals.variable(literal)];
      if (literals.implies(unit, literal)) {
        return null;
      }
      int left = literals.and(literal, unit);
      kept = (left != literal || left == Literals.FALSE) && kept == clause ? clause.clone() : kept;
      if (left != Literals.FALSE) {
        if (kept != clause) {
          kept[length] = left;
        }
        length++;
      }
    }
    return length == kept.length ? kept : Arrays.copyOf(kept, length);
  }

  private int store(int[] clause) {
    for (int literal : clause) {
      int variable = literals.variable(literal);
      occurrences[variable].add(clauses.size());
      counts[2 * variable + (literal & 1)]++;
      touched.accept(variable);
    }
    budget.hold(48 + 12L * clause.length);
    signatures.add(signature(clause));
    clauses.add(clause);
    return clauses.size() - 1;
  }

  private void watch(int number) {
    watches[rarest(Objects.requireNonNull(clauses.get(number)))].add(number);
  }

  private long signature(int[] clause) {
    long signature = 0;
    for (int literal : clause) {
      signature |= 1L << literals.variable(literal);
    }
    return signature;
  }

  private int rarest(int[] clause) {
    int best = literals.variable(clause[0]);
    for (int literal : clause) {
      int variable = literals.variable(literal);
      best =
          count(variable, 0) + count(variable, 1) < count(best, 0) + count(best, 1)
              ? variable
              : best;
    }
    return best;
  }

  private void remove(int number) {
    for (int literal : Objects.requireNonNull(clauses.set(number, null))) {
      counts[2 * literals.variable(literal) + (literal & 1)]--;
      touched.accept(literals.variable(literal));
    }
  }

  /** The numbers of the clauses in a list that are still there, to which the list is cut down. */
  private IntArrayList live(IntArrayList list) {
    int[] numbers = list.elements();
    int kept = 0;
    for (int at = 0; at < list.size(); at++) {
      if (clauses.get(numbers[at]) != null) {
        numbers[kept++] = numbers[at];
      }
    }
    budget.step(list.size());
    list.size(kept);
    return list;
  }

  /** The clauses of a variable, but for its unit. */
  List<int[]> of(int variable) {
    IntArrayList numbers = live(occurrences[variable]);
    List<int[]> found = new ArrayList<>(numbers.size());
    for (int at = 0; at < numbers.size(); at++) {
      found.add(Objects.requireNonNull(clauses.get(numbers.getInt(at))));
    }
    return found;
  }

  /** Removes all clauses of a variable, and its unit. */
  void removeAll(int variable) {
    IntArrayList numbers = live(occurrences[variable]);
    for (int at = 0; at < numbers.size(); at++) {
      remove(numbers.getInt(at));
    }
    units[variable] = Literals.TRUE;
  }

  /** All clauses, and the units. */
  List<int[]> all() {
    List<int[]> all = new ArrayList<>();
    for (int[] clause : clauses) {
      if (clause != null) {
        all.add(clause);
      }
    }
    for (int unit : units) {
      if (unit != Literals.TRUE) {
        all.add(new int[] {unit});
      }
    }
    return all;
  }

  /** Makes the next {@link #settle} look at every clause. */
  void checkAll() {
    for (int number = 0; number < clauses.size(); number++) {
      if (clauses.get(number) != null) {
        unchecked.enqueue(number);
      }
    }
  }

  /** Propagates the units, and lets each new clause remove and strengthen others. */
  void settle() {
    while (!contradicted && !(narrowed.isEmpty() && unchecked.isEmpty())) {
      if (narrowed.isEmpty()) {
        subsumeWith(unchecked.dequeueInt());
        continue;
      }
      for (int number : live(occurrences[narrowed.dequeueInt()]).toIntArray()) {
        int[] clause = Objects.requireNonNull(clauses.get(number));
        if (withinUnits(clause) != clause) {
          remove(number);
          add(clause);
        }
      }
    }
  }

  private void subsumeWith(int own) {
    int[] clause = clauses.get(own);
    if (clause == null) {
      return;
    }
    long signature = signatures.getLong(own);
    IntArrayList others = occurrences[rarest(clause)];
    budget.step(others.size());
    for (int at = 0, end = others.size(); at < end; at++) {
      int number = others.getInt(at);
      int[] other =
          (signature & ~signatures.getLong(number)) == 0 && number != own
              ? clauses.get(number)
              : null;
      if (other != null && other.length >= clause.length) {
        subsume(clause, other, number);
      }
    }
  }

  /**
   * If all literals of a clause imply another's, that goes. If all but one do, that one narrows its
   * counterpart.
   */
  private void subsume(int[] clause, int[] other, int number) {
    int misfit = -1;
    int narrower = Literals.FALSE;
    int at = 0;
    budget.step(clause.length);
    for (int literal : clause) {
      int variable = literals.variable(literal);
      while (at < other.length && literals.variable(other[at]) < variable) {
        at++;
      }
      if (at == other.length || literals.variable(other[at]) != variable) {
        return;
      }
      if (!literals.implies(literal, other[at])) {
        if (misfit >= 0) {
          return;
        }
        misfit = at;
        narrower = literal;
      }
    }
    if (misfit < 0) {
      remove(number);
    } else if (!literals.implies(other[misfit], narrower)) {
      int[] stronger = other.clone();
      stronger[misfit] = literals.and(other[misfit], narrower);
      remove(number);
      add(stronger);
    }
  }

  /** Whether one of the clauses implies this one. */
  boolean subsumes(int[] clause) {
    long signature = signature(clause);
    for (int literal : clause) {
      marked[literals.variable(literal)] = literal;
    }
    boolean found = false;
    for (int column = 0; column < clause.length && !found; column++) {
      IntArrayList watching = watches[literals.variable(clause[column])];
      budget.step(1L + watching.size());
      for (int at = 0; at < watching.size() && !found; at++) {
        int number = watching.getInt(at);
        found =
            (signatures.getLong(number) & ~signature) == 0 && impliesMarked(clauses.get(number));
      }
    }
    for (int literal : clause) {
      marked[literals.variable(literal)] = Literals.FALSE;
    }
    return found;
  }

  private boolean impliesMarked(int @Nullable [] clause) {
    for (int at = 0; clause != null && at < clause.length; at++) {
      if (!literals.implies(clause[at], marked[literals.variable(clause[at])])) {
        return false;
      }
    }
    return clause != null;
  }
}

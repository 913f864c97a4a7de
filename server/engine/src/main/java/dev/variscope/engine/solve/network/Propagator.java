package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The values that a network's variables have left under some choices: unit propagation on clauses
 * and arc consistency on tables, with backtracking. For one thread.
 */
public final class Propagator {
  /** A clause's counter holds its true literals above this bit, and its unfalsified ones below. */
  private static final int SATISFIED = 1 << 12;

  private final Occurrences occurrences;
  private final int[] offsets;
  private final int[] owners;
  private final TrailedWords domains;
  private final LiveRows liveRows;
  private final byte[] truth;
  private final int[] counters;
  private final int[] trail;
  private int trailSize;
  private int processed;
  private final int[] narrowed;
  private final boolean[] isNarrowed;
  private int narrowedCount;
  private final IntArrayList marks = new IntArrayList();
  private final boolean consistent;
  private long steps;

  public Propagator(Occurrences occurrences) {
    this.occurrences = occurrences;
    Network network = occurrences.network();
    int variables = network.variables();
    offsets = new int[variables + 1];
    for (int variable = 0; variable < variables; variable++) {
      offsets[variable + 1] = offsets[variable] + ((network.size(variable) + 63) >> 6);
    }
    domains = new TrailedWords(offsets[variables]);
    owners = new int[offsets[variables]];
    for (int variable = 0; variable < variables; variable++) {
      domains.fill(offsets[variable], network.size(variable));
      Arrays.fill(owners, offsets[variable], offsets[variable + 1], variable);
    }
    liveRows = new LiveRows(occurrences);
    truth = new byte[network.literals().count()];
    truth[Literals.TRUE] = 1;
    truth[Literals.FALSE] = -1;
    trail = new int[truth.length / 2];
    counters = new int[occurrences.longClauses.length];
    for (int clause = 0; clause < counters.length; clause++) {
      counters[clause] = occurrences.longClauses[clause].length;
    }
    narrowed = new int[variables];
    isNarrowed = new boolean[variables];
    boolean possible = true;
    for (int unit : occurrences.units) {
      possible &= require(unit);
    }
    consistent = possible && propagate();
  }

  /**
   * False when propagation alone shows that the network has no solution; nothing else works then.
   */
  public boolean isConsistent() {
    return consistent;
  }

  /** Opens a level, which {@link #pop} takes back. */
  public void push() {
    marks.add(trailSize);
    marks.add(domains.changes());
    marks.add(liveRows.changes());
  }

  /** Takes back everything since the matching {@link #push}, a conflict included. */
  public void pop() {
    liveRows.undo(marks.popInt());
    domains.undo(marks.popInt());
    int size = marks.popInt();
    while (trailSize > size) {
      int literal = trail[--trailSize];
      truth[literal] = 0;
      truth[literal ^ 1] = 0;
      if (trailSize < processed) {
        for (int clause : occurrences.clausesOf[literal]) {
          counters[clause] -= SATISFIED;
        }
        for (int clause : occurrences.clausesOf[literal ^ 1]) {
          counters[clause]++;
        }
      }
    }
    processed = size;
    while (narrowedCount > 0) {
      isNarrowed[narrowed[--narrowedCount]] = false;
    }
  }

  /** Leaves a variable only these values, and propagates. False on a conflict. */
  public boolean choose(int variable, ValueSet values) {
    return narrow(variable, values, 0) && propagate();
  }

  /**
   * Leaves a variable only these values. The next {@link #choose} propagates that, so that a table
   * is brought up to date once for many choices. False if no value is left.
   */
  public boolean restrict(int variable, ValueSet values) {
    return narrow(variable, values, 0);
  }

  /** Makes a literal true, and propagates. False on a conflict. */
  public boolean choose(int literal) {
    return require(literal) && propagate();
  }

  private boolean require(int literal) {
    if (truth[literal] != 0) {
      return truth[literal] > 0;
    }
    record(literal);
    return narrow(
        occurrences.literalVariable[literal], occurrences.atomValues[literal >> 1], -(literal & 1));
  }

  private void record(int literal) {
    truth[literal] = 1;
    truth[literal ^ 1] = -1;
    trail[trailSize++] = literal;
  }

  /** Keeps the given values, or with a flip of all ones the others. False when none is left. */
  boolean narrow(int variable, ValueSet values, long flip) {
    long left = 0;
    for (int at = offsets[variable], word = 0; at < offsets[variable + 1]; at++, word++) {
      long kept = domains.words[at] & (values.word(word) ^ flip);
      left |= kept;
      if (kept != domains.words[at]) {
        domains.set(at, kept);
        if (!isNarrowed[variable]) {
          isNarrowed[variable] = true;
          narrowed[narrowedCount++] = variable;
        }
      }
    }
    return left != 0;
  }

  private boolean propagate() {
    while (true) {
      if (processed < trailSize) {
        if (!propagateClauses(trail[processed++])) {
          return false;
        }
      } else if (narrowedCount > 0) {
        int variable = narrowed[--narrowedCount];
        isNarrowed[variable] = false;
        decideAtoms(variable);
        liveRows.touch(variable);
      } else if (liveRows.hasWork()) {
        steps += liveRows.nextCost();
        if (!liveRows.propagateOne(this)) {
          return false;
        }
      } else {
        return true;
      }
    }
  }

  private boolean propagateClauses(int literal) {
    // The counters are updated in full even after a conflict, so that pop can mirror it.
    int[] satisfied = occurrences.clausesOf[literal];
    for (int clause : satisfied) {
      counters[clause] += SATISFIED;
    }
    boolean possible = true;
    int[] shortened = occurrences.clausesOf[literal ^ 1];
    for (int clause : shortened) {
      if (--counters[clause] <= 1 && possible) {
        possible = requireLast(occurrences.longClauses[clause]);
      }
    }
    int[] implied = occurrences.implied[literal];
    for (int at = 0; at < implied.length && possible; at++) {
      possible = require(implied[at]);
    }
    steps += 1L + satisfied.length + shortened.length + implied.length;
    return possible;
  }

  private boolean requireLast(int[] clause) {
    for (int literal : clause) {
      if (truth[literal] >= 0) {
        return require(literal);
      }
    }
    return false;
  }

  private void decideAtoms(int variable) {
    int size = size(variable);
    int[] atoms = occurrences.atoms[variable];
    steps += atoms.length;
    for (int atom : atoms) {
      if (truth[atom] == 0) {
        int inside = occurrences.atomValues[atom >> 1].countIn(domains.words, offsets[variable]);
        if (inside == 0 || inside == size) {
          record(inside == 0 ? atom + 1 : atom);
        }
      }
    }
  }

  /** The number of narrowings in force. A variable can account for several. */
  public int narrowings() {
    return domains.changes();
  }

  /** The variable that lost values in one of the narrowings, counted from the oldest. */
  public int narrowedVariable(int narrowing) {
    return owners[domains.changedAt(narrowing)];
  }

  /** The work done since this was last asked, for a budget. */
  public long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /** Whether a literal that stands in a clause is still undecided. */
  public boolean isOpen(int literal) {
    return truth[literal] == 0;
  }

  /** Whether a literal that stands in a clause is true under all values left. */
  public boolean isTrue(int literal) {
    return truth[literal] > 0;
  }

  /** Whether a long clause has no true literal yet. */
  public boolean isUnsatisfied(int clause) {
    return counters[clause] < SATISFIED;
  }

  /** The number of open literals of an unsatisfied long clause. */
  public int openLiterals(int clause) {
    return counters[clause];
  }

  public LiveRows liveRows() {
    return liveRows;
  }

  /** The number of values that a variable has left. */
  public int size(int variable) {
    int size = 0;
    for (int at = offsets[variable]; at < offsets[variable + 1]; at++) {
      size += Long.bitCount(domains.words[at]);
    }
    return size;
  }

  public ValueSet values(int variable) {
    return ValueSet.ofWords(domains.words, offsets[variable], offsets[variable + 1]);
  }

  public boolean has(int variable, int value) {
    return (word(variable, value >> 6) & (1L << value)) != 0;
  }

  /** Whether one of the values is left. */
  public boolean hasAny(int variable, ValueSet values) {
    return values.countIn(domains.words, offsets[variable]) > 0;
  }

  /** The length of a variable's bit set of values. */
  public int words(int variable) {
    return offsets[variable + 1] - offsets[variable];
  }

  public long word(int variable, int index) {
    return domains.words[offsets[variable] + index];
  }
}

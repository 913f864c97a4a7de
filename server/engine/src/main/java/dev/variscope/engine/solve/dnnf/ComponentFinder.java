package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.solve.network.LiveRows;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.Occurrences;
import dev.variscope.engine.solve.network.Propagator;
import dev.variscope.engine.solve.network.TableRows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits variables into components under the propagator's current choices. */
final class ComponentFinder {

  private final Occurrences occurrences;
  private final Propagator propagator;
  private final LiveRows liveRows;
  private final BranchPicker picker;
  private final boolean[] multiValued;

  // What a search has reached carries its stamp, so nothing is cleared between searches.
  private final long[] variableStamps;
  private final long[] clauseStamps;
  private final long[] tableStamps;
  private long stamp;

  private final int[] reached;
  private int reachedCount;
  private final IntArrayList longClauses = new IntArrayList();
  private final IntArrayList shortenedClauses = new IntArrayList();
  private final IntArrayList tables = new IntArrayList();
  private final ComponentKey.Writer key = new ComponentKey.Writer();
  private long steps;

  ComponentFinder(Occurrences occurrences, Propagator propagator, BranchPicker picker) {
    this.occurrences = occurrences;
    this.propagator = propagator;
    liveRows = propagator.liveRows();
    this.picker = picker;
    Network network = occurrences.network();
    multiValued = new boolean[network.variables()];
    for (int variable = 0; variable < multiValued.length; variable++) {
      multiValued[variable] = network.size(variable) > 2;
    }
    variableStamps = new long[network.variables()];
    clauseStamps = new long[occurrences.longClauseCount()];
    tableStamps = new long[network.tables().size()];
    reached = new int[network.variables()];
  }

  /** The components among rising variables; those that nothing constrains go to {@code free}. */
  List<Component> split(int[] variables, IntArrayList free) {
    List<Component> components = new ArrayList<>();
    long before = stamp;
    for (int at = 0; at < variables.length; at++) {
      int variable = variables[at];
      if (variableStamps[variable] <= before) {
        if (propagator.size(variable) > 1 && search(variable)) {
          components.add(component(variables, at));
        } else {
          free.add(variable);
        }
      }
    }
    steps += variables.length;
    return components;
  }

  long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /** Reaches all that is joined to a variable; false when that is nothing. */
  private boolean search(int start) {
    stamp++;
    reachedCount = 0;
    shortenedClauses.clear();
    tables.clear();
    longClauses.clear();
    picker.startComponent();
    reachPart(start);
    for (int at = 0; at < longClauses.size(); at++) {
      for (int literal : occurrences.longClause(longClauses.getInt(at))) {
        if (propagator.isOpen(literal)) {
          reachPart(occurrences.variable(literal));
          picker.mentionInLongClause(occurrences.variable(literal));
        }
      }
    }
    // After propagation, whatever constrains a variable also involves another one.
    return reachedCount > 1;
  }

  /** Reaches what is joined to a variable without the clauses that the decomposition left out. */
  private void reachPart(int start) {
    int next = reachedCount;
    reach(start);
    if (next < reachedCount) {
      picker.startPart(next);
    }
    for (; next < reachedCount; next++) {
      int variable = reached[next];
      for (int atom : occurrences.atoms(variable)) {
        if (propagator.isOpen(atom)) {
          followClauses(atom);
          followClauses(atom + 1);
        }
      }
      int[] slots = occurrences.tablesOf(variable);
      for (int at = 0; at < slots.length; at += 2) {
        if (tableStamps[slots[at]] != stamp && liveRows.matters(slots[at], slots[at + 1])) {
          followTable(slots[at]);
        }
      }
      steps += slots.length;
    }
  }

  private void reach(int variable) {
    if (variableStamps[variable] != stamp) {
      variableStamps[variable] = stamp;
      picker.forget(variable);
      reached[reachedCount++] = variable;
    }
    picker.mention(variable);
  }

  private void followClauses(int literal) {
    int[] implied = occurrences.implied(literal);
    for (int other : implied) {
      if (propagator.isOpen(other)) {
        reach(occurrences.variable(other));
      }
    }
    int[] clauses = occurrences.clausesOf(literal);
    for (int number : clauses) {
      if (propagator.isUnsatisfied(number) && clauseStamps[number] != stamp) {
        clauseStamps[number] = stamp;
        int[] clause = occurrences.longClause(number);
        if (clause.length > Elimination.LONGEST_CLAUSE) {
          longClauses.add(number);
        } else {
          for (int other : clause) {
            if (propagator.isOpen(other)) {
              reach(occurrences.variable(other));
            }
          }
        }
        if (propagator.openLiterals(number) < clause.length) {
          shortenedClauses.add(number);
        }
        steps += clause.length;
      }
    }
    steps += 1L + implied.length + clauses.length;
  }

  private void followTable(int table) {
    tableStamps[table] = stamp;
    tables.add(table);
    TableRows rows = occurrences.table(table).rows();
    for (int column = 0; column < rows.arity(); column++) {
      if (liveRows.matters(table, column)) {
        reach(rows.variable(column));
      }
    }
  }

  /** The component just reached, whose least variable stands at {@code from} in a rising list. */
  private Component component(int[] candidates, int from) {
    int[] variables = Arrays.copyOf(reached, reachedCount);
    if (16 * reachedCount < candidates.length - from) {
      Arrays.sort(variables);
    } else {
      for (int at = from, count = 0; count < reachedCount; at++) {
        if (variableStamps[candidates[at]] == stamp) {
          variables[count++] = candidates[at];
        }
      }
    }
    return new Component(variables, picker.pick(reached, reachedCount), key(variables));
  }

  /**
   * A clause that has lost no literal is undecided exactly when its variables' values leave it so,
   * and needs no mention. The others are named, and the tables with their live rows.
   */
  private ComponentKey key(int[] variables) {
    key.write(variables.length);
    int previous = 0;
    for (int variable : variables) {
      key.write(variable - previous);
      previous = variable;
      for (int word = 0; multiValued[variable] && word < propagator.words(variable); word++) {
        key.write(propagator.word(variable, word));
      }
    }
    key.write(shortenedClauses.size());
    Arrays.sort(shortenedClauses.elements(), 0, shortenedClauses.size());
    previous = 0;
    for (int at = 0; at < shortenedClauses.size(); at++) {
      key.write(shortenedClauses.getInt(at) - previous);
      previous = shortenedClauses.getInt(at);
    }
    Arrays.sort(tables.elements(), 0, tables.size());
    for (int at = 0; at < tables.size(); at++) {
      int table = tables.getInt(at);
      key.write(table);
      for (int word = 0; word < occurrences.table(table).rowWords(); word++) {
        key.write(liveRows.word(table, word));
      }
    }
    return key.finish();
  }
}

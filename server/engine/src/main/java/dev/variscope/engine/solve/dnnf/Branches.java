package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Occurrences;
import dev.variscope.engine.solve.network.Partition;
import dev.variscope.engine.solve.network.Propagator;
import dev.variscope.engine.solve.network.TableIndex;
import java.util.Arrays;
import java.util.List;

/**
 * Divides a variable's values into branches. Values that no undecided clause or table tells apart
 * stay together, and after such a branch nothing constrains the variable any more.
 */
final class Branches {
  private final Occurrences occurrences;
  private final Propagator propagator;
  private final Budget budget;

  Branches(Occurrences occurrences, Propagator propagator, Budget budget) {
    this.budget = budget;
    this.occurrences = occurrences;
    this.propagator = propagator;
  }

  List<ValueSet> of(int variable) {
    ValueSet values = propagator.values(variable);
    if (values.size() == 2) {
      return List.of(ValueSet.of(values.first()), ValueSet.of(values.next(values.first())));
    }
    Partition partition = new Partition(occurrences.network().size(variable));
    for (int atom : occurrences.atoms(variable)) {
      if (propagator.isOpen(atom) && (isConstrained(atom) || isConstrained(atom + 1))) {
        partition.separate(occurrences.network().literals().values(atom));
      }
    }
    int[] slots = occurrences.tablesOf(variable);
    for (int at = 0; at < slots.length; at += 2) {
      if (propagator.liveRows().matters(slots[at], slots[at + 1])) {
        separateByLiveRows(slots[at], slots[at + 1], values, partition);
      }
    }
    return partition.blocks(values);
  }

  private boolean isConstrained(int literal) {
    for (int other : occurrences.implied(literal)) {
      if (propagator.isOpen(other)) {
        return true;
      }
    }
    for (int clause : occurrences.clausesOf(literal)) {
      if (propagator.isUnsatisfied(clause)) {
        return true;
      }
    }
    return false;
  }

  private void separateByLiveRows(int table, int column, ValueSet values, Partition partition) {
    TableIndex index = occurrences.table(table);
    long[] rows = new long[index.rowWords()];
    partition.separateBy(
        values,
        value -> {
          budget.step(rows.length);
          Arrays.fill(rows, 0);
          index.addSupports(column, value, rows);
          for (int word = 0; word < rows.length; word++) {
            rows[word] &= propagator.liveRows().word(table, word);
          }
          return ValueSet.ofWords(rows, 0, rows.length);
        });
  }
}

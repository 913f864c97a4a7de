package dev.variscope.engine.solve.bdd;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.TableRows;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A network's variables as bits of a kernel: the index of the value in binary, the highest bit
 * first. Codes beyond the last value mean that value too, so that no rule is needed to exclude
 * them.
 */
final class Bits {
  final Kernel kernel;
  private final Network network;
  private final int[] first;

  /** Lays the variables out in this order. */
  Bits(Network network, int[] order, Budget budget) {
    this.network = network;
    first = new int[order.length];
    int count = 0;
    for (int variable : order) {
      first[variable] = count;
      count += width(variable);
    }
    if (count >= Kernel.MAXVAR) {
      throw new BudgetException("the model has too many variables");
    }
    kernel = new Kernel(count, budget);
  }

  int first(int variable) {
    return first[variable];
  }

  int width(int variable) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(network.size(variable) - 1);
  }

  /** A clause or a table, by its number in the {@link ConstraintGraph}. */
  int rule(int number) {
    IntArrayList parts = new IntArrayList();
    if (number < network.clauses().size()) {
      for (int literal : network.clauses().get(number)) {
        parts.add(among(network.literals().variable(literal), network.literals().values(literal)));
      }
    } else {
      TableRows table = network.tables().get(number - network.clauses().size());
      for (int row = 0; row < table.count(); row++) {
        IntArrayList cells = new IntArrayList();
        for (int column = 0; column < table.arity(); column++) {
          cells.add(among(table.variable(column), table.cell(row, column)));
        }
        parts.add(kernel.all(cells, false));
      }
    }
    return kernel.all(parts, true);
  }

  private int among(int variable, ValueSet values) {
    return among(variable, values, 0, 0);
  }

  /** Within the codes that start at {@code from} and have their first bits fixed. */
  private int among(int variable, ValueSet values, int fixedBits, int from) {
    int codes = 1 << (width(variable) - fixedBits);
    int lowest = Math.min(from, network.size(variable) - 1);
    int next = values.next(lowest - 1);
    if (next < 0 || next >= from + codes) {
      return Kernel.FALSE;
    }
    if (codes == 1 || lowest == network.size(variable) - 1) {
      return Kernel.TRUE;
    }
    IntArrayList halves = new IntArrayList();
    for (int half = 0; half < 2; half++) {
      int rest = among(variable, values, fixedBits + 1, from + half * codes / 2);
      halves.add(kernel.and(kernel.literal(first[variable] + fixedBits, half == 1), rest));
      kernel.release(rest);
    }
    return kernel.all(halves, true);
  }

  /** What is left of a BDD that starts at a variable or later, once that has a value. */
  int child(int node, int variable, int value) {
    int rest = node;
    for (int bit = 0, width = width(variable); bit < width; bit++) {
      if (rest > Kernel.TRUE && kernel.bit(rest) == first[variable] + bit) {
        rest = kernel.child(rest, (value >> (width - 1 - bit) & 1) == 1);
      }
    }
    return rest;
  }
}

package dev.variscope.engine.solve.sat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.TableRows;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A network as Boolean clauses in the numbers of DIMACS: a variable for each value, or a single one
 * for two values. Never changed once built.
 */
public final class Cnf {
  private static final int MOST_PAIRWISE = 6;
  private static final int MOST_SPELT_OUT = 32;

  private final Network network;
  private final boolean counting;
  private final int[] firstValue;
  private final List<Map<ValueSet, Integer>> sets = new ArrayList<>();
  private final List<int[]> clauses = new ArrayList<>();

  /** Literals of which at most one is true. Empty when counting, where all is clauses. */
  final List<int[]> exclusions = new ArrayList<>();

  private int variables;

  /**
   * Encodes a network.
   *
   * @param counting whether to define every helper fully, so that the CNF has exactly as many
   *     solutions as the network; a solver does not need that
   */
  public Cnf(Encoding encoding, boolean counting, Budget budget) {
    this.network = encoding.network();
    this.counting = counting;
    firstValue = new int[network.variables()];
    for (int variable = 0; variable < firstValue.length; variable++) {
      firstValue[variable] = variables + 1;
      variables += network.size(variable) == 2 ? 1 : network.size(variable);
      sets.add(network.size(variable) > 2 ? new HashMap<>() : Map.of());
    }
    for (int variable = 0; variable < firstValue.length; variable++) {
      if (network.size(variable) != 2) {
        exactlyOne(firstValue[variable], network.size(variable));
      }
    }

    for (int[] clause : network.clauses()) {
      budget.step(add(clause));
    }
    for (TableRows table : network.tables()) {
      table(table, budget);
    }
    for (View view : encoding.views()) {
      for (int value = 0; value < view.size(); value++) {
        define(view.variable(), view.toNetwork(value));
      }
    }
  }

  /**
   * Adds a clause of the network, and returns the work. For a solver, which spends time on every
   * helper in every call, small sets are spelt out: "in" as a literal for each value, and one "not
   * in" as a clause for each.
   */
  private int add(int[] clause) {
    IntArrayList numbers = new IntArrayList(clause.length);
    int[] excluded = {};
    for (int literal : clause) {
      int variable = network.literals().variable(literal);
      ValueSet half = network.literals().values(literal & ~1);
      boolean inside = (literal & 1) == 0;
      if (counting
          || half.size() < 2
          || half.size() > MOST_SPELT_OUT
          || (!inside && (excluded.length > 0 || clause.length > 3))) {
        numbers.add(inside ? define(variable, half) : -define(variable, half));
      } else {
        int[] values =
            Arrays.stream(half.toArray()).map(value -> literal(variable, value)).toArray();
        if (inside) {
          numbers.addElements(numbers.size(), values);
        } else {
          excluded = values;
        }
      }
    }
    if (excluded.length == 0) {
      clauses.add(numbers.toIntArray());
    }
    for (int value : excluded) {
      int[] copy = Arrays.copyOf(numbers.toIntArray(), numbers.size() + 1);
      copy[numbers.size()] = -value;
      clauses.add(copy);
    }
    return numbers.size() * (1 + excluded.length);
  }

  public int variables() {
    return variables;
  }

  public List<int[]> clauses() {
    return Collections.unmodifiableList(clauses);
  }

  /** The literal that a network variable has this value. */
  public int literal(int variable, int value) {
    if (network.size(variable) == 2) {
      return value == 1 ? firstValue[variable] : -firstValue[variable];
    }
    return firstValue[variable] + value;
  }

  /** The literal that a variable of the model can have this value. */
  public int literal(View view, int value) {
    return known(view.variable(), view.toNetwork(value));
  }

  /** Adds literals whose conjunction leaves a network variable these values. */
  public void restrict(int variable, ValueSet values, IntArrayList literals) {
    int known = known(variable, values);
    if (known != 0) {
      literals.add(known);
      return;
    }
    for (int other : values.complement(network.size(variable)).toArray()) {
      literals.add(-literal(variable, other));
    }
  }

  /** The literal for a set of values, or 0 if it has none. */
  private int known(int variable, ValueSet values) {
    int size = network.size(variable);
    int count = values.size();
    if (count == 0 || count == size) {
      return count == 0 ? -firstValue[Literals.CONSTANT] : firstValue[Literals.CONSTANT];
    }
    if (count == 1) {
      return literal(variable, values.first());
    }
    if (count == size - 1) {
      return -literal(variable, values.complement(size).first());
    }
    return sets.get(variable).getOrDefault(values, 0);
  }

  private int define(int variable, ValueSet values) {
    int known = known(variable, values);
    if (known != 0) {
      return known;
    }
    int any = ++variables;
    ValueSet others = values.complement(network.size(variable));
    sets.get(variable).put(values, any);
    sets.get(variable).put(others, -any);
    boolean inside = values.size() <= others.size();
    int sign = inside ? any : -any;
    IntArrayList definition = IntArrayList.of(-sign);
    for (int value : (inside ? values : others).toArray()) {
      clauses.add(new int[] {-literal(variable, value), sign});
      definition.add(literal(variable, value));
    }
    clauses.add(definition.toIntArray());
    return any;
  }

  /**
   * Pair by pair for a few values. More are left to the solver's own cardinality constraint, or
   * when counting get a ladder whose rungs say "one of the values so far".
   */
  private void exactlyOne(int first, int count) {
    int[] some = new int[count];
    Arrays.setAll(some, value -> first + value);
    clauses.add(some);
    if (!counting && count > MOST_PAIRWISE) {
      exclusions.add(some);
      return;
    }
    for (int one = first, below = first; one < first + count; one++) {
      if (count <= MOST_PAIRWISE) {
        for (int other = first; other < one; other++) {
          clauses.add(new int[] {-other, -one});
        }
      } else if (one > first) {
        clauses.add(new int[] {-below, -one});
        if (one < first + count - 1) {
          int rung = ++variables;
          clauses.add(new int[] {-below, rung});
          clauses.add(new int[] {-one, rung});
          clauses.add(new int[] {-rung, below, one});
          below = rung;
        }
      }
    }
  }

  /** A variable per row that implies its cells; each value needs one of the rows that hold it. */
  private void table(TableRows table, Budget budget) {
    int firstRow = variables + 1;
    variables += table.count();
    for (int row = 0; row < table.count(); row++) {
      IntArrayList matched = IntArrayList.of(firstRow + row);
      for (int column = 0; column < table.arity(); column++) {
        if (table.cell(row, column).size() < network.size(table.variable(column))) {
          int cell = define(table.variable(column), table.cell(row, column));
          clauses.add(new int[] {-(firstRow + row), cell});
          matched.add(-cell);
        }
      }
      if (counting) {
        clauses.add(matched.toIntArray());
      }
      budget.step(8L * table.arity());
    }
    for (int column = 0; column < table.arity(); column++) {
      int variable = table.variable(column);
      IntLists supports = new IntLists(network.size(variable));
      for (int value = 0; value < network.size(variable); value++) {
        supports.add(value, -literal(variable, value));
      }
      for (int row = 0; row < table.count(); row++) {
        for (int value : table.cell(row, column).toArray()) {
          supports.add(value, firstRow + row);
        }
      }
      Collections.addAll(clauses, supports.toArrays());
    }
  }
}

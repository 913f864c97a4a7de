package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the statements "this variable has one of these values".
 *
 * <p>A statement and its negation are {@code n} and {@code n ^ 1}. The even one, the atom, holds
 * the smaller half of the domain, and only its set is stored.
 */
public final class Literals {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** The variable of one value, which every network has and which stands for all fixed ones. */
  public static final int CONSTANT = 0;

  /** The {@link #rank} of a variable that the digits determine. */
  public static final int CARRY = Long.SIZE + 1;

  private final IntArrayList sizes = new IntArrayList();
  private final IntArrayList ranks = new IntArrayList();
  private final IntArrayList booleanAtoms = new IntArrayList();
  private final IntArrayList atomVariables = new IntArrayList();
  private final List<ValueSet> atomValues = new ArrayList<>();
  private final List<@Nullable Map<ValueSet, Integer>> atomsByValues = new ArrayList<>();

  Literals() {
    addAtom(addVariable(1), ValueSet.EMPTY);
  }

  /** A copy to which variables and literals can be added. */
  Literals(Literals other) {
    sizes.addAll(other.sizes);
    ranks.addAll(other.ranks);
    booleanAtoms.addAll(other.booleanAtoms);
    atomVariables.addAll(other.atomVariables);
    atomValues.addAll(other.atomValues);
    for (Map<ValueSet, Integer> known : other.atomsByValues) {
      atomsByValues.add(known == null ? null : new HashMap<>(known));
    }
  }

  Literals(FlatReader in) {
    sizes.addElements(0, in.array());
    ranks.addElements(0, in.array());
    booleanAtoms.addElements(0, in.array());
    atomVariables.addElements(0, in.array());
    atomValues.addAll(Arrays.asList(in.sets(atomVariables.size())));
    for (int size : sizes.toIntArray()) {
      atomsByValues.add(size > 2 ? new HashMap<>() : null);
    }
    for (int atom = 0; atom < atomValues.size(); atom++) {
      Map<ValueSet, Integer> known = atomsByValues.get(atomVariables.getInt(atom));
      if (known != null) {
        known.put(atomValues.get(atom), 2 * atom);
      }
    }
  }

  void write(FlatWriter out) {
    out.array(sizes.toIntArray())
        .array(ranks.toIntArray())
        .array(booleanAtoms.toIntArray())
        .array(atomVariables.toIntArray());
    atomValues.forEach(out::set);
  }

  int addVariable(int size) {
    int variable = sizes.size();
    sizes.add(size);
    ranks.add(0);
    booleanAtoms.add(size == 2 ? addAtom(variable, ValueSet.of(1)) : FALSE);
    atomsByValues.add(size > 2 ? new HashMap<>() : null);
    return variable;
  }

  private int addAtom(int variable, ValueSet values) {
    atomVariables.add(variable);
    atomValues.add(values);
    return 2 * (atomValues.size() - 1);
  }

  /** The literal for a set of values. A new one is added, so a network's own must not be asked. */
  public int of(int variable, ValueSet values) {
    int size = size(variable);
    if (size == 2) {
      int bits = (int) values.word(0);
      return bits == 0 ? FALSE : bits == 3 ? TRUE : booleanAtoms.getInt(variable) + (bits & 1);
    }
    int count = values.size();
    if (count == 0 || count == size) {
      return count == 0 ? FALSE : TRUE;
    }
    boolean negated = 2 * count > size || (2 * count == size && values.contains(0));
    Map<ValueSet, Integer> known = Objects.requireNonNull(atomsByValues.get(variable));
    ValueSet half = negated ? values.complement(size) : values;
    Integer atom = known.get(half);
    if (atom == null) {
      atom = addAtom(variable, half);
      known.put(half, atom);
    }
    return atom + (negated ? 1 : 0);
  }

  public int variables() {
    return sizes.size();
  }

  /** The number of a variable's values. */
  public int size(int variable) {
    return sizes.elements()[variable];
  }

  /**
   * Returns 0, or for a variable within a calculation on binary digits its turn among those. A
   * compiler branches on them after all others, as a person adds up: digits of one weight together.
   */
  public int rank(int variable) {
    return ranks.getInt(variable);
  }

  public void rank(int variable, int rank) {
    ranks.set(variable, variable == CONSTANT ? 0 : rank);
  }

  /** One more than the greatest literal. */
  public int count() {
    return 2 * atomValues.size();
  }

  public int variable(int literal) {
    return atomVariables.elements()[literal >> 1];
  }

  /** The values that make the literal true. */
  public ValueSet values(int literal) {
    ValueSet values = atomValues.get(literal >> 1);
    return (literal & 1) == 0 ? values : values.complement(size(variable(literal)));
  }

  /** The conjunction of two literals, each of which is a constant or is about the same variable. */
  public int and(int one, int other) {
    if (one == other || other == TRUE || one == FALSE) {
      return one;
    }
    if (one == TRUE || other == FALSE) {
      return other;
    }
    return one == (other ^ 1) ? FALSE : of(variable(one), values(one).and(values(other)));
  }

  /** The disjunction of two such literals. */
  public int or(int one, int other) {
    return and(one ^ 1, other ^ 1) ^ 1;
  }

  /** Whether one of two such literals implies the other. */
  public boolean implies(int one, int other) {
    if (one == other || other == TRUE || one == FALSE) {
      return true;
    }
    if (one == TRUE || other == FALSE || one == (other ^ 1)) {
      return false;
    }
    ValueSet first = atomValues.get(one >> 1);
    ValueSet second = atomValues.get(other >> 1);
    // An atom holds at most half of the values, and never the same half as another's negation.
    return (one & 1) == 0
        ? (other & 1) == 0 ? second.containsAll(first) : !first.intersects(second)
        : (other & 1) == 1 && first.containsAll(second);
  }

  /** Whether the literal is true when its variable has this value. */
  public boolean holds(int literal, int value) {
    return atomValues.get(literal >> 1).contains(value) == ((literal & 1) == 0);
  }
}

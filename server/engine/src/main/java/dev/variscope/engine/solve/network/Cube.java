package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A conjunction of choices: for some of the model's variables, the values that they may have. */
public final class Cube {
  /** No choice at all. */
  public static final Cube ANY = new Cube(new int[0], new ValueSet[0]);

  private final int[] variables;
  private final ValueSet[] values;

  private Cube(int[] variables, ValueSet[] values) {
    this.variables = variables;
    this.values = values;
  }

  /** The conjunction of choices, in which a variable may stand more than once. */
  public static Cube of(List<Formula.In> choices) {
    long[] order = new long[choices.size()];
    for (int at = 0; at < order.length; at++) {
      order[at] = (long) choices.get(at).variable() << 32 | at;
    }
    Arrays.sort(order);
    int[] variables = new int[order.length];
    ValueSet[] values = new ValueSet[order.length];
    int size = 0;
    for (long key : order) {
      Formula.In choice = choices.get((int) key);
      if (size > 0 && variables[size - 1] == choice.variable()) {
        values[size - 1] = values[size - 1].and(choice.values());
      } else {
        variables[size] = choice.variable();
        values[size++] = choice.values();
      }
    }
    return new Cube(Arrays.copyOf(variables, size), Arrays.copyOf(values, size));
  }

  /** The choices in the order of their variables, one per variable. */
  public List<Formula.In> choices() {
    List<Formula.In> choices = new ArrayList<>(variables.length);
    for (int at = 0; at < variables.length; at++) {
      choices.add(new Formula.In(variables[at], values[at]));
    }
    return choices;
  }

  public Cube and(Formula.In choice) {
    return and(of(List.of(choice)));
  }

  public Cube and(Cube other) {
    if (variables.length == 0 || other.variables.length == 0) {
      return variables.length == 0 ? other : this;
    }
    List<Formula.In> choices = choices();
    choices.addAll(other.choices());
    return of(choices);
  }

  /** This cube, with the first {@code length} variables of a scope fixed to a row's values. */
  public Cube and(List<Integer> scope, int[] row, int length) {
    List<Formula.In> choices = choices();
    for (int column = 0; column < length; column++) {
      choices.add(new Formula.In(scope.get(column), ValueSet.of(row[column])));
    }
    return of(choices);
  }

  /** The conjunction with each of some cubes, where that is not empty. */
  public List<Cube> and(List<Cube> others) {
    return others.stream().map(this::and).filter(cube -> !cube.isEmpty()).toList();
  }

  public boolean contains(int[] product) {
    return IntStream.range(0, variables.length)
        .allMatch(at -> values[at].contains(product[variables[at]]));
  }

  /** The cube of a product's values on some variables. */
  public static Cube of(List<Integer> scope, int[] product) {
    return of(
        scope.stream()
            .map(variable -> new Formula.In(variable, ValueSet.of(product[variable])))
            .toList());
  }

  /** Whether some variable has no value left. */
  public boolean isEmpty() {
    for (ValueSet allowed : values) {
      if (allowed.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Those of a variable's values that the cube allows. */
  public ValueSet narrow(int variable, ValueSet candidates) {
    int at = Arrays.binarySearch(variables, variable);
    return at < 0 ? candidates : candidates.and(values[at]);
  }

  /** For each network variable the values that the cube leaves it, or null for all of them. */
  public @Nullable ValueSet[] toNetwork(Encoding encoding) {
    @Nullable ValueSet[] allowed = new ValueSet[encoding.network().variables()];
    for (int at = 0; at < variables.length; at++) {
      View view = encoding.view(variables[at]);
      ValueSet image = view.toNetwork(values[at]);
      ValueSet before = allowed[view.variable()];
      allowed[view.variable()] = before == null ? image : before.and(image);
    }
    return allowed;
  }

  /** The product that a solution within this cube stands for, with the values that were chosen. */
  public int[] product(Encoding encoding, int[] solution) {
    int[] product = new int[encoding.views().size()];
    for (int variable = 0; variable < product.length; variable++) {
      View view = encoding.view(variable);
      ValueSet members = view.fromNetwork(solution[view.variable()]);
      product[variable] = (view.isWeighted() ? narrow(variable, members) : members).first();
    }
    return product;
  }
}

package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes a filter as a few disjoint cubes, which every algorithm can answer without new rules. */
public final class Cubes {
  private static final int MOST = 64;

  private static final List<Cube> EVERYTHING = List.of(Cube.ANY);

  /** The cubes in which a formula is true and those in which it is false; null for too many. */
  private record Sides(@Nullable List<Cube> yes, @Nullable List<Cube> no) {
    Sides negated() {
      return new Sides(no, yes);
    }
  }

  private Cubes() {}

  /** The cubes of a filter, or null if it has too many or does arithmetic. */
  public static @Nullable List<Cube> of(Formula filter, Model model) {
    return of(filter, variable -> model.variable(variable).size());
  }

  /** The same for variables of these sizes. */
  public static @Nullable List<Cube> of(Formula filter, IntUnaryOperator sizes) {
    List<Formula.In> choices = new ArrayList<>();
    List<Formula> others = new ArrayList<>();
    for (Formula conjunct : Junction.conjuncts(filter)) {
      if (conjunct instanceof Formula.In choice) {
        choices.add(choice);
      } else {
        others.add(conjunct);
      }
    }
    Cube plain = Cube.of(choices);
    List<Cube> cubes = plain.isEmpty() ? List.of() : List.of(plain);
    for (Formula other : others) {
      cubes = both(cubes, sides(other, sizes).yes());
    }
    return cubes;
  }

  private static Sides sides(Formula formula, IntUnaryOperator sizes) {
    if (formula instanceof Formula.Constant constant) {
      Sides always = new Sides(EVERYTHING, List.of());
      return constant.value() ? always : always.negated();
    }
    if (formula instanceof Formula.In in) {
      ValueSet others = in.values().complement(sizes.applyAsInt(in.variable()));
      return new Sides(cube(in), cube(new Formula.In(in.variable(), others)));
    }
    if (formula instanceof Formula.Not not) {
      return sides(not.operand(), sizes).negated();
    }
    if (formula instanceof Formula.Iff iff) {
      Sides left = sides(iff.left(), sizes);
      Sides right = sides(iff.right(), sizes);
      return new Sides(
          either(both(left.yes(), right.yes()), both(left.no(), right.no())),
          either(both(left.yes(), right.no()), both(left.no(), right.yes())));
    }
    boolean conjunction = Junction.isConjunction(formula, true);
    if (!conjunction && !Junction.isConjunction(formula, false)) {
      return new Sides(null, null);
    }
    List<Formula> operands = Junction.operands(formula);
    if (operands.size() > MOST * MOST) {
      return new Sides(null, null);
    }
    Sides all = new Sides(EVERYTHING, List.of());
    for (Formula operand : operands) {
      Sides next = conjunction ? sides(operand, sizes) : sides(operand, sizes).negated();
      all = new Sides(both(all.yes(), next.yes()), either(all.no(), both(all.yes(), next.no())));
    }
    return conjunction ? all : all.negated();
  }

  private static List<Cube> cube(Formula.In choice) {
    return choice.values().isEmpty() ? List.of() : List.of(Cube.of(List.of(choice)));
  }

  private static @Nullable List<Cube> both(@Nullable List<Cube> left, @Nullable List<Cube> right) {
    if (left == null || right == null) {
      return null;
    }
    List<Cube> cubes = new ArrayList<>();
    for (Cube one : left) {
      for (Cube other : right) {
        Cube cube = one.and(other);
        if (!cube.isEmpty()) {
          cubes.add(cube);
        }
      }
    }
    return cubes.size() > MOST ? null : cubes;
  }

  private static @Nullable List<Cube> either(
      @Nullable List<Cube> left, @Nullable List<Cube> right) {
    if (left == null || right == null || left.size() + right.size() > MOST) {
      return null;
    }
    List<Cube> cubes = new ArrayList<>(left);
    cubes.addAll(right);
    return cubes;
  }
}

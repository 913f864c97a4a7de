package dev.variscope.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A condition on a product. Variables are given by their index in the model.
 *
 * <p>Code that walks a formula recurses, so readers keep chains flat and nest formulas and terms no
 * deeper than {@link #MAX_DEPTH}.
 */
public sealed interface Formula
    permits Formula.Constant,
        Formula.In,
        Formula.Not,
        Formula.And,
        Formula.Or,
        Formula.Implies,
        Formula.Iff,
        Formula.Cardinality,
        Formula.Comparison,
        Table {
  int MAX_DEPTH = 200;

  Formula TRUE = new Constant(true);
  Formula FALSE = new Constant(false);

  /** The variable has this value. */
  static Formula is(int variable, int value) {
    return new In(variable, ValueSet.of(value));
  }

  /** Always or never true. */
  record Constant(boolean value) implements Formula {
    // Written out, as a record's own take long to link and every command needs these.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant that && value == that.value;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(value);
    }
  }

  /** The variable has one of the values. */
  record In(int variable, ValueSet values) implements Formula {}

  /** The operand is false. */
  record Not(Formula operand) implements Formula {}

  /** Every operand is true. */
  record And(List<Formula> operands) implements Formula {
    public And {
      operands = List.copyOf(operands);
    }
  }

  /** Some operand is true. */
  record Or(List<Formula> operands) implements Formula {
    public Or {
      operands = List.copyOf(operands);
    }
  }

  /** The consequence is true if the condition is. */
  record Implies(Formula condition, Formula consequence) implements Formula {}

  /** Both sides are true, or both false. */
  record Iff(Formula left, Formula right) implements Formula {}

  /** At least {@code min} and at most {@code max} of the operands are true. */
  record Cardinality(int min, int max, List<Formula> operands) implements Formula {
    public Cardinality {
      operands = List.copyOf(operands);
    }
  }

  /** Both terms have a value, and they stand in the relation. See {@link Term}. */
  record Comparison(Term left, Relation relation, Term right) implements Formula {}
}

package dev.variscope.engine.format.rules;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Polynomial;
import dev.variscope.engine.model.Relation;
import dev.variscope.engine.model.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A decimal number, as a term that counts in units of its last place. */
public record Scaled(Term term, int decimals) {
  /** Returns the number that the term counts. */
  public BigDecimal unit() {
    return BigDecimal.ONE.movePointLeft(decimals);
  }

  /** Returns a condition that also requires this number to have a value. */
  public Formula where(Formula condition, Model model) {
    Polynomial polynomial = Polynomial.of(term, model);
    List<Formula> all =
        new ArrayList<>(
            polynomial != null
                ? polynomial.needs()
                : List.of(new Formula.Comparison(term, Relation.EQUAL, term)));
    all.removeAll(Junction.conjuncts(condition));
    all.add(0, condition);
    return all.size() == 1 ? condition : new Formula.And(all);
  }

  static Scaled of(BigDecimal number, Token token) {
    try {
      return new Scaled(new Term.Constant(number.unscaledValue().longValueExact()), number.scale());
    } catch (ArithmeticException e) {
      throw token.error("the number does not fit in 64 bits");
    }
  }

  /** The same number in units of a later place. */
  Term in(int places, Token token) {
    if (places == decimals) {
      return term;
    }
    if (term instanceof Term.Constant constant) {
      return of(BigDecimal.valueOf(constant.value(), decimals).setScale(places), token).term;
    }
    return new Term.Binary(
        term, Term.Operator.MULTIPLY, of(BigDecimal.TEN.pow(places - decimals), token).term);
  }

  static int decimals(List<Scaled> numbers) {
    return numbers.stream().mapToInt(Scaled::decimals).max().orElse(0);
  }

  /** Applies an operation to numbers, once they have the same unit. */
  static Scaled aligned(List<Scaled> numbers, Token token, Function<List<Term>, Term> operation) {
    int places = decimals(numbers);
    return new Scaled(
        operation.apply(numbers.stream().map(number -> number.in(places, token)).toList()), places);
  }
}

package dev.variscope.engine.format.rules;

import dev.variscope.engine.model.Term;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/** A decimal number, as a term that counts in units of its last place. */
record Scaled(Term term, int decimals) {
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

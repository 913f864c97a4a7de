package dev.variscope.engine.export;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.SharedTerm;
import dev.variscope.engine.model.Term;
import dev.variscope.engine.model.Variable;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the calculations within a formula that a {@link FormulaWriter} writes. */
final class TermWriter {
  // How tightly a construct binds. One that binds less than its place demands gets parentheses.
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int FACTOR = 2;

  private static final int MOST_EXPANSIONS = 1_000_000;

  private final Model model;
  private final StringBuilder text;

  /** Appends the condition of an {@code if} to the text. */
  private final Consumer<Formula> conditionWriter;

  private int expansions;

  /** The decimal places of the unit in which the term that is being written counts. */
  private int places;

  /** Whether the term is in the argument of a rounding function, where a division is exact. */
  private boolean withinRounding;

  TermWriter(Model model, StringBuilder text, Consumer<Formula> conditionWriter) {
    this.model = model;
    this.text = text;
    this.conditionWriter = conditionWriter;
  }

  /** Appends a term that counts in units of the last of some decimal places. */
  void write(Term term, int decimals) {
    term(term, SUM, decimals);
  }

  /** A sum of one term is written as that term. */
  Term bare(Term term) {
    if (term instanceof SharedTerm shared) {
      return bare(expanded(shared));
    }
    return term instanceof Term.Sum sum && sum.operands().size() == 1
        ? bare(sum.operands().get(0))
        : term;
  }

  /** Returns the body of a shared term that is written out, as no name stands for it here. */
  private Term expanded(SharedTerm shared) {
    if (++expansions > MOST_EXPANSIONS) {
      throw new BudgetException("a defined number is too long to write without its name");
    }
    return shared.body();
  }

  /** Returns the decimal places that the variables of a term give it. */
  int decimals(Term term) {
    Attribute attribute = attribute(term);
    if (attribute != null) {
      return attribute.decimals();
    } else if (term instanceof SharedTerm shared) {
      return decimals(expanded(shared));
    } else if (term instanceof Term.Value value) {
      return model.variable(value.variable()).domain().decimals();
    } else if (term instanceof Term.Binary binary) {
      if (binary.operator().isRounding()) {
        return 0;
      }
      return binary.operator() == Term.Operator.MULTIPLY
          ? decimals(binary.left()) + decimals(binary.right())
          : Math.max(decimals(binary.left()), decimals(binary.right()));
    }
    if (term instanceof Term.Sum sum) {
      return sum.operands().stream().mapToInt(this::decimals).max().orElse(0);
    } else if (term instanceof Term.If choice) {
      return Math.max(decimals(choice.then()), decimals(choice.otherwise()));
    } else if (term instanceof Term.Negation negation) {
      return decimals(negation.operand());
    } else if (term instanceof Term.Absolute absolute) {
      return decimals(absolute.operand());
    }
    return 0;
  }

  /** Three decimal places of zeros could be taken for thousands. */
  private static String number(long units, int decimals) {
    return BigDecimal.valueOf(units, decimals).toPlainString().replaceFirst("\\.000$", "");
  }

  private void term(Term term, int demanded, int decimals) {
    int outer = places;
    places = decimals;
    term(term, demanded);
    places = outer;
  }

  private void term(Term term, int demanded) {
    Attribute attribute = attribute(term);
    if (attribute != null) {
      inUnits(Labels.name(attribute.name()), attribute.decimals());
    } else if (term instanceof SharedTerm shared) {
      term(expanded(shared), demanded);
    } else if (term instanceof Term.Constant constant) {
      text.append(number(constant.value(), places));
    } else if (term instanceof Term.Value value) {
      Variable variable = model.variable(value.variable());
      inUnits(Labels.name(variable.name()), variable.domain().decimals());
    } else if (term instanceof Term.Negation negation) {
      call("-", List.of(negation.operand()));
    } else if (term instanceof Term.Absolute absolute) {
      call("abs", List.of(absolute.operand()));
    } else if (term instanceof Term.Sum sum) {
      sum(sum.operands(), demanded);
    } else if (term instanceof Term.If choice) {
      text.append("if(");
      conditionWriter.accept(choice.condition());
      text.append(", ");
      join(List.of(choice.then(), choice.otherwise()), ", ", SUM);
      text.append(')');
    } else {
      binary((Term.Binary) term, demanded);
    }
  }

  private void sum(List<Term> operands, int demanded) {
    if (operands.size() <= 1) {
      term(operands.isEmpty() ? new Term.Constant(0) : operands.get(0), demanded);
      return;
    }
    text.append(SUM < demanded ? "(" : "");
    for (int at = 0; at < operands.size(); at++) {
      if (at > 0 && operands.get(at) instanceof Term.Negation negation) {
        text.append(" - ");
        term(negation.operand(), PRODUCT);
      } else {
        text.append(at > 0 ? " + " : "");
        term(operands.get(at), PRODUCT);
      }
    }
    text.append(SUM < demanded ? ")" : "");
  }

  private void binary(Term.Binary binary, int demanded) {
    List<Term> operands = List.of(binary.left(), binary.right());
    if (places > 0
        && (binary.operator().isRounding()
            || List.of(Term.Operator.DIVIDE, Term.Operator.REMAINDER, Term.Operator.POWER)
                .contains(binary.operator()))) {
      text.append('(');
      term(binary, FACTOR, 0);
      text.append(" * ").append(number(1, places)).append(')');
      return;
    }
    switch (binary.operator()) {
      case MULTIPLY -> multiplication(binary.left(), binary.right(), demanded);
      case DIVIDE -> division(binary.left(), binary.right(), demanded);
      case REMAINDER -> product(operands, " % ", demanded);
      case POWER -> call("pow", operands);
      case MIN -> call("min", operands);
      case MAX -> call("max", operands);
      case DIVIDE_UP -> rounding("ceil", binary.left(), binary.right());
      case DIVIDE_DOWN -> rounding("floor", binary.left(), binary.right());
      case DIVIDE_NEAREST -> rounding("round", binary.left(), binary.right());
    }
  }

  private void division(Term dividend, Term divisor, int demanded) {
    if (withinRounding) {
      Term rest = new Term.Binary(dividend, Term.Operator.REMAINDER, divisor);
      rounding("floor", new Term.Sum(List.of(dividend, new Term.Negation(rest))), divisor);
    } else {
      product(List.of(dividend, divisor), " / ", demanded);
    }
  }

  /** Any unit that both terms share leaves their quotient as it is. */
  private void rounding(String function, Term dividend, Term divisor) {
    boolean outer = withinRounding;
    withinRounding = true;
    int decimals = Math.max(decimals(dividend), decimals(divisor));
    text.append(function).append('(');
    term(dividend, PRODUCT, decimals);
    text.append(" / ");
    term(divisor, FACTOR, decimals);
    text.append(')');
    withinRounding = outer;
  }

  /**
   * A constant takes the decimal places that the variables do not account for, and is left out if
   * that makes it 1.
   */
  private void multiplication(Term left, Term right, int demanded) {
    int ofLeft =
        left instanceof Term.Constant
            ? Math.max(0, places - decimals(right))
            : Math.min(places, decimals(left));
    if (places > ofLeft
        && right instanceof Term.Constant scale
        && BigDecimal.valueOf(scale.value(), places - ofLeft).compareTo(BigDecimal.ONE) == 0) {
      term(left, demanded, ofLeft);
      return;
    }
    text.append(PRODUCT < demanded ? "(" : "");
    term(left, FACTOR, ofLeft);
    text.append(" * ");
    term(right, FACTOR, places - ofLeft);
    text.append(PRODUCT < demanded ? ")" : "");
  }

  private void product(List<Term> operands, String operator, int demanded) {
    text.append(PRODUCT < demanded ? "(" : "");
    join(operands, operator, FACTOR);
    text.append(PRODUCT < demanded ? ")" : "");
  }

  private void call(String function, List<Term> operands) {
    text.append(function).append('(');
    join(operands, ", ", SUM);
    text.append(')');
  }

  private void join(List<Term> operands, String separator, int demanded) {
    for (int at = 0; at < operands.size(); at++) {
      text.append(at == 0 ? "" : separator);
      term(operands.get(at), demanded);
    }
  }

  /** The attribute that a term is, if a name can stand for it. */
  @Nullable Attribute attribute(Term term) {
    if (!(term instanceof Term.Sum sum) || sum.operands().isEmpty()) {
      return null;
    }
    return model.namedNumbers().stream()
        .filter(
            attribute ->
                attribute.amounts().size() == sum.operands().size()
                    && (model.indexOf(attribute.name()) < 0
                        || model.definedNumbers().contains(attribute))
                    && attribute.term().equals(term))
        .findFirst()
        .orElse(null);
  }

  /** A term counts in units of the last decimal place. */
  private void inUnits(String name, int decimals) {
    if (decimals == places) {
      text.append(name);
      return;
    }
    String factor = BigDecimal.ONE.scaleByPowerOfTen(decimals - places).toPlainString();
    text.append('(').append(name).append(" * ").append(factor).append(')');
  }
}

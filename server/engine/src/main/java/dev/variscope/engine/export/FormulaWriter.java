package dev.variscope.engine.export;

import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Relation;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.Term;
import dev.variscope.engine.model.ValueSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes formulas as conditions of the rule language. */
public final class FormulaWriter {
  // How tightly a construct binds. One that binds less than its place demands gets parentheses.
  private static final int IFF = 0;
  private static final int IMPLIES = 1;
  private static final int OR = 2;
  private static final int AND = 3;
  private static final int NOT = 4;

  private final Model model;

  /** Whether sets of values are written as their authors did, or else as briefly as can be. */
  private final boolean keepsWording;

  private final StringBuilder text = new StringBuilder();
  private final TermWriter terms;

  private FormulaWriter(Model model, boolean keepsWording) {
    this.keepsWording = keepsWording;
    this.model = model;
    terms = new TermWriter(model, text, condition -> formula(condition, IFF));
  }

  public static String write(Model model, Formula formula) {
    return new FormulaWriter(model, false).written(formula);
  }

  /** Writes a formula with the comparisons, ranges and sets that its author used. */
  public static String asWritten(Model model, Formula formula) {
    return new FormulaWriter(model, true).written(formula);
  }

  /** Writes an amount with the comparisons, ranges and sets that its author used. */
  public static String asWritten(Model model, Attribute attribute, Attribute.Amount amount) {
    return amount.isConstant()
        ? write(model, attribute, amount)
        : new FormulaWriter(model, true).written(amount.term(), attribute.decimals());
  }

  private String written(Formula formula) {
    formula(formula, IFF);
    return text.toString();
  }

  private String written(Term term, int decimals) {
    terms.write(term, decimals);
    return text.toString();
  }

  /** Writes a term that counts in units of the last of some decimal places. */
  public static String write(Model model, Term term, int decimals) {
    return new FormulaWriter(model, false).written(term, decimals);
  }

  /** Returns an amount as a number or a calculation. */
  public static String write(Model model, Attribute attribute, Attribute.Amount amount) {
    return amount.isConstant()
        ? attribute.number(amount.units()).toPlainString()
        : write(model, amount.term(), attribute.decimals());
  }

  private void formula(Formula formula, int demanded) {
    if (formula instanceof Formula.Constant constant) {
      text.append(constant.value());
    } else if (formula instanceof Formula.In in) {
      membership(in.variable(), in.values());
    } else if (formula instanceof Formula.Not not) {
      text.append("not ");
      formula(not.operand(), NOT);
    } else if (formula instanceof Formula.And and) {
      chain(and.operands(), AND, " and ", demanded);
    } else if (formula instanceof Formula.Or or) {
      chain(or.operands(), OR, " or ", demanded);
    } else if (formula instanceof Formula.Implies implies) {
      chain(List.of(implies.condition(), implies.consequence()), IMPLIES, " -> ", demanded);
    } else if (formula instanceof Formula.Iff iff) {
      chain(List.of(iff.left(), iff.right()), IFF, " <-> ", demanded);
    } else if (formula instanceof Formula.Cardinality cardinality) {
      cardinality(cardinality);
    } else if (formula instanceof Formula.Comparison comparison) {
      comparison(comparison);
    } else {
      table((Table) formula, demanded);
    }
  }

  private void chain(List<Formula> operands, int binding, String operator, int demanded) {
    if (operands.size() <= 1) {
      formula(
          operands.isEmpty() ? new Formula.Constant(binding == AND) : operands.get(0), demanded);
      return;
    }
    text.append(binding < demanded ? "(" : "");
    join(operands, operator, operand -> formula(operand, binding + 1));
    text.append(binding < demanded ? ")" : "");
  }

  private <T> void join(List<T> items, String separator, Consumer<T> write) {
    for (int at = 0; at < items.size(); at++) {
      text.append(at == 0 ? "" : separator);
      write.accept(items.get(at));
    }
  }

  private String name(int variable) {
    return Labels.name(model.variable(variable).name());
  }

  private void membership(int variable, ValueSet values) {
    if (variable == model.timeline().variable() && !values.isEmpty()) {
      text.append(
          model.timeline().runs(values).stream()
              .map(days -> days.isAlways() ? "any day" : days.toString())
              .collect(Collectors.joining(" or ", "(", ")")));
      return;
    }
    Domain domain = model.variable(variable).domain();
    String written = keepsWording ? Wordings.test(domain, values) : null;
    if (written != null) {
      text.append(name(variable)).append(written);
      return;
    }
    ValueSet others = values.complement(domain.size());
    if (values.isEmpty() || others.isEmpty()) {
      text.append(others.isEmpty());
    } else if (domain.kind() == Domain.Kind.BOOLEAN) {
      text.append(values.contains(1) ? "" : "not ").append(name(variable));
    } else if (values.size() == 1 || others.size() == 1) {
      boolean equal = values.size() == 1;
      text.append(name(variable)).append(equal ? " = " : " != ");
      text.append(Labels.value(domain, (equal ? values : others).first()));
    } else if (domain.isWide()
        && domain.runs(ValueSet.all(domain.size())).size() == 1
        && domain.runs(values).size() == 1
        && (values.contains(0) || values.contains(domain.size() - 1))) {
      text.append(name(variable))
          .append(values.contains(0) ? " <= " : " >= ")
          .append(
              Labels.value(domain, values.contains(0) ? values.size() - 1 : values.first())
                  .replaceFirst("\\.000$", ""));
    } else {
      text.append(name(variable)).append(" in ").append(Labels.cell(domain, values));
    }
  }

  private void cardinality(Formula.Cardinality cardinality) {
    int count = cardinality.operands().size();
    int min = Math.max(0, cardinality.min());
    int max = Math.min(count, cardinality.max());
    if (min > max || count == 0) {
      text.append(min <= max);
      return;
    }
    if (min == max) {
      text.append("exactly ").append(min);
    } else if (min == 0) {
      text.append("atmost ").append(max);
    } else if (max == count) {
      text.append("atleast ").append(min);
    } else {
      text.append("between ").append(min).append(" and ").append(max);
    }
    text.append(" of (");
    join(cardinality.operands(), ", ", operand -> formula(operand, IFF));
    text.append(')');
  }

  private void table(Table table, int demanded) {
    Relation relation = keepsWording ? Wordings.relation(table) : null;
    if (relation != null) {
      variables(table.variables().get(0), relation, table.variables().get(1));
      return;
    }
    if (keepsWording
        && table.variables().size() == 1
        && table.cells().stream().anyMatch(cell -> cell.wording() != null)) {
      int variable = table.variables().get(0);
      Formula any =
          new Formula.Or(
              table.cells().stream().<Formula>map(cell -> new Formula.In(variable, cell)).toList());
      formula(table.allowed() ? any : new Formula.Not(any), demanded);
      return;
    }
    List<String> rows = RuleWriter.rows(new Statements(model, keepsWording), table);
    if (rows.isEmpty() || table.variables().size() == 1) {
      ValueSet matched =
          rows.isEmpty()
              ? ValueSet.EMPTY
              : table.cells().stream().reduce(ValueSet.EMPTY, ValueSet::or);
      Formula matches = new Formula.In(table.variables().get(0), matched);
      formula(table.allowed() ? matches : new Formula.Not(matches), demanded);
      return;
    }
    text.append('(');
    join(table.variables(), ", ", variable -> text.append(name(variable)));
    text.append(table.allowed() ? ") in {(" : ") not in {(");
    text.append(String.join("), (", rows)).append(")}");
  }

  /** Parentheses make a name a variable where it could be a value. */
  private void variables(int left, Relation relation, int right) {
    Domain domain = model.variable(left).domain();
    boolean guarded = !Matching.values(domain, model.variable(right).name()).isEmpty();
    text.append(name(left)).append(symbol(relation));
    text.append(guarded ? "(" + name(right) + ")" : name(right));
  }

  private void comparison(Formula.Comparison comparison) {
    if (comparison.left() instanceof Term.Constant left
        && comparison.right() instanceof Term.Constant right) {
      text.append(comparison.relation().holds(left.value(), right.value()));
      return;
    }
    Attribute attribute = terms.attribute(comparison.left());
    if (attribute != null && comparison.right() instanceof Term.Constant bound) {
      text.append(Labels.name(attribute.name()))
          .append(symbol(comparison.relation()))
          .append(attribute.number(bound.value()).stripTrailingZeros().toPlainString());
      return;
    }
    boolean guarded = looksLikeAValue(comparison);
    int decimals = Math.max(terms.decimals(comparison.left()), terms.decimals(comparison.right()));
    text.append(guarded ? "(" : "");
    terms.write(comparison.left(), decimals);
    text.append(guarded ? ")" : "");
    text.append(symbol(comparison.relation()));
    text.append(guarded ? "(" : "");
    terms.write(comparison.right(), decimals);
    text.append(guarded ? ")" : "");
  }

  /** Whether, without parentheses, the right side could be taken for a value of the left. */
  private boolean looksLikeAValue(Formula.Comparison comparison) {
    Term left = terms.bare(comparison.left());
    Term right = terms.bare(comparison.right());
    if (comparison.relation() == Relation.EQUAL || comparison.relation() == Relation.NOT_EQUAL) {
      return !isCalculation(left)
          && (!isCalculation(right) || terms.attribute(comparison.right()) != null);
    }
    return left instanceof Term.Value first
        && right instanceof Term.Value second
        && model
                .variable(first.variable())
                .domain()
                .indexOf(model.variable(second.variable()).name())
            >= 0;
  }

  private static boolean isCalculation(Term term) {
    return term instanceof Term.Binary
        || term instanceof Term.If
        || term instanceof Term.Absolute
        || (term instanceof Term.Sum sum && sum.operands().size() > 1);
  }

  static String symbol(Relation relation) {
    return switch (relation) {
      case EQUAL -> " = ";
      case NOT_EQUAL -> " != ";
      case LESS -> " < ";
      case LESS_OR_EQUAL -> " <= ";
      case GREATER -> " > ";
      case GREATER_OR_EQUAL -> " >= ";
    };
  }
}

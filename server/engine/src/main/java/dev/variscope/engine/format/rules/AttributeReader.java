package dev.variscope.engine.format.rules;

import dev.variscope.engine.format.input.AttributeBuilder;
import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Model;
import java.math.BigDecimal;
import java.util.List;

/** Reads the {@code attribute} statements, ahead of the rules that may name them. */
final class AttributeReader {
  private final Tokens tokens;
  private final Model declared;
  private final Diagnostics diagnostics;
  private final Conditions conditions;
  private final AttributeBuilder attributes = new AttributeBuilder();

  AttributeReader(Text text, Model declared, Diagnostics diagnostics) {
    tokens = new Tokens(text);
    this.declared = declared;
    this.diagnostics = diagnostics;
    conditions = new Conditions(declared, diagnostics);
  }

  List<Attribute> read() {
    for (tokens.skipToStatement(); !tokens.atEnd(); tokens.skipToStatement()) {
      if (tokens.skip().is("attribute")) {
        diagnostics.attempt(this::attribute);
      }
    }
    return attributes.build();
  }

  private void attribute() {
    Token name = tokens.name("the attribute's name");
    if (declared.indexOf(name.text()) >= 0) {
      throw name.error(
          Spelling.quote(name.text()) + " is a variable; give the attribute another name");
    }
    attributes.declare(name.text());
    Days days = tokens.days();
    if (!tokens.peek().startsLine()) {
      throw tokens.unexpected("the first amount on a line of its own, as in body = bus: 4200", "");
    }
    while (!tokens.atEnd() && !tokens.atStatement()) {
      Token first = tokens.peek();
      if (!diagnostics.attempt(() -> amount(name.text(), days))) {
        tokens.skipLineOf(first);
      }
    }
  }

  private void amount(String name, Days ofAll) {
    Token first = tokens.peek();
    Syntax condition = ExpressionParser.readCondition(tokens);
    Days before = tokens.days();
    if (!tokens.take(":")) {
      throw ExpressionParser.noOperator(tokens, "\":\" and the amount");
    }
    Token amount = tokens.label("an amount");
    if (!amount.isNumber()) {
      throw amount.error(
          "expected an amount such as 1499.50, but found " + Spelling.quote(amount.text()));
    }
    Days own = before.isAlways() ? tokens.days() : before;
    if (!tokens.peek().startsLine()) {
      throw tokens.unexpected(
          "the end of the line",
          "; an amount has a decimal point, and no unit or thousands separator");
    }
    if (!own.intersects(ofAll)) {
      throw first.error("the amount's days lie outside those of its attribute");
    }
    attributes.add(
        name,
        declared.timeline().condition(conditions.of(condition), own.and(ofAll)),
        new BigDecimal(amount.text()),
        first.place());
  }
}

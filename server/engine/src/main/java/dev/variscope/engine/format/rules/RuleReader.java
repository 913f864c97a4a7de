package dev.variscope.engine.format.rules;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.ChoiceName;
import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a model in the rule language. */
public final class RuleReader {
  /** The keywords that start a statement. */
  public static final List<String> STATEMENTS =
      List.of("variable", "rule", "allow", "forbid", "choice", "attribute");

  private static final String FORMS = "rule \"Name\": condition, or allow \"Name\" (a, b)";

  private final Diagnostics diagnostics;
  private final Model declared;
  private final Tokens tokens;
  private final Conditions conditions;
  private final List<Rule> rules = new ArrayList<>();
  private final Map<String, Place> places = new HashMap<>();

  private RuleReader(Text text, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    Declarations declarations = new Declarations(text, diagnostics);
    Model plain = declarations.model();
    declared =
        declarations.hasAttributes()
            ? plain.withAttributes(new AttributeReader(text, plain, diagnostics).read())
            : plain;
    tokens = new Tokens(text);
    conditions = new Conditions(declared, diagnostics);
  }

  public static Model read(Text text, Diagnostics diagnostics) {
    RuleReader reader = new RuleReader(text, diagnostics);
    while (!reader.tokens.atEnd()) {
      if (!diagnostics.attempt(reader::statement)) {
        reader.tokens.skipToStatement();
      }
    }
    if (reader.declared.productSize() == 0) {
      throw new InputException(Place.of(text.name()), "the model declares no variable");
    }
    return reader.declared.withRules(reader.rules);
  }

  private void statement() {
    Token keyword = tokens.take();
    if (keyword.is("variable")) {
      // Read once already, with its warnings.
      Declarations.variable(tokens, warning -> {});
    } else if (keyword.is("attribute")) {
      tokens.skipToStatement();
    } else if (keyword.is("choice")) {
      rules.addAll(Declarations.choice(tokens).rules(declared));
    } else if (keyword.is("rule")) {
      String name = ruleName();
      Days days = tokens.days();
      tokens.expect(":", "\":\" between the rule's name and its condition");
      add(new Rule(name, conditions.of(ExpressionParser.read(tokens)), keyword.place()), days);
    } else if (keyword.is("allow") || keyword.is("forbid")) {
      String name = ruleName();
      Days days = tokens.days();
      Table table = table(keyword.is("allow"));
      if (table.allowed() && table.rows() == 0 && !diagnostics.hasErrors()) {
        diagnostics.accept(
            keyword.place() + ": " + quote(name) + " allows no row, so there is no product");
      }
      add(new Rule(name, table, keyword.place()), days);
    } else if (StructureReader.OPENINGS.contains(keyword.text())) {
      throw keyword.error(
          quote(keyword.text())
              + " belongs in a model of components, which 'variscope structures' reads");
    } else {

      throw keyword.error(
          "expected variable, rule, allow or forbid, but found "
              + quote(keyword.text())
              + Spelling.suggestion(keyword.text(), STATEMENTS, withoutKeyword(keyword)));
    }
  }

  /** Advice on a line that starts with no keyword, by what it goes on with. */
  private String withoutKeyword(Token first) {
    String goOn = "to go on from the line above, put an operator or a comma between the two";
    if (tokens.peek().startsLine() || tokens.peek().is(",")) {
      return "; " + goOn;
    }
    return tokens.peek().is(":")
        ? "; to declare a variable, write variable " + Spelling.show(first.text()) + ": a, b"
        : "; a condition stands in a rule, as in rule \"Name\": condition; " + goOn;
  }

  private void add(Rule rule, Days days) {
    Mentions.visit(
        rule.formula(),
        variable -> {
          if (ChoiceName.isColumn(declared.variable(variable))) {
            throw new InputException(
                rule.place(),
                quote(declared.variable(variable).name())
                    + " is for scopes and filters; a rule names its members");
          }
        });
    rules.add(new Rule(rule.name(), declared.timeline().rule(rule.formula(), days), rule.place()));
  }

  private String ruleName() {
    if (tokens.peek().is(":") || tokens.peek().is("(")) {
      throw tokens.unexpected("the rule's name", "; write " + FORMS);
    }
    Token name = tokens.name("the rule's name");
    Place earlier = places.putIfAbsent(name.text(), name.place());
    if (earlier != null) {
      throw name.error(
          "the rule name %s is already used on line %d"
              .formatted(quote(name.text()), earlier.line()));
    }
    Token after = tokens.peek();
    if (name.kind() == Token.Kind.WORD
        && !after.is(":")
        && !after.is("(")
        && !tokens.atDays()
        && after.kind() != Token.Kind.FAULT) {
      throw name.error("a rule starts with its name, in double quotes if it has spaces: " + FORMS);
    }
    return name.text();
  }

  private Table table(boolean allowed) {
    if (!tokens.take("(")) {
      throw tokens.unexpected("the table's variables in parentheses", "; write " + FORMS);
    }
    List<Token> columns = new ArrayList<>();
    do {
      columns.add(tokens.label("a variable"));
    } while (tokens.take(","));
    tokens.expect(")", "\",\" or the \")\" that closes the table's variables");
    TableBuilder table = new TableBuilder(declared, columns);
    if (!tokens.peek().startsLine()) {
      throw tokens.unexpected("the first row on a line of its own");
    }
    while (!tokens.atEnd() && !tokens.atStatement()) {
      if (isMisspeltStatement()) {
        break;
      }
      Token first = tokens.peek();
      if (!diagnostics.attempt(() -> row(table, columns.size()))) {
        tokens.skipLineOf(first);
      }
    }
    return table.build(allowed);
  }

  private void row(TableBuilder table, int columns) {
    if (tokens.peek().is("(")) {
      throw tokens.peek().error("a row is written without parentheses: a, b");
    }
    List<Values> row = Values.readRow(tokens, columns);
    Days days = tokens.peek().startsLine() ? Days.ALWAYS : tokens.days();
    if (!tokens.peek().startsLine()) {
      throw tokens.unexpected("the end of the row", Mistakes.QUOTE_IT);
    }
    table.add(row, days);
  }

  // Two names in a row are a fault in any case; this only picks the more helpful message.
  private boolean isMisspeltStatement() {
    Token second = tokens.peekSecond();
    return second.isName()
        && !second.is("from")
        && !second.is("until")
        && !second.startsLine()
        && Spelling.nearest(tokens.peek().text(), STATEMENTS) != null;
  }
}

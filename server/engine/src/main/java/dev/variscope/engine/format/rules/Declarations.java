package dev.variscope.engine.format.rules;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.ChoiceGroup;
import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.input.Limits;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The variables and dates of a text, found ahead of its rules so that statements can be in any
 * order.
 */
final class Declarations {
  /** As an only value these are probably meant as types. The plainest three are refused. */
  private static final Pattern TYPE =
      Pattern.compile("(?i)bool|boolean|int|integer|number|string|text");

  private final Tokens tokens;
  private final Diagnostics diagnostics;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Place> places = new HashMap<>();
  private final Set<Days> dates = new HashSet<>();
  private long values;
  private boolean hasAttributes;

  Declarations(Text text, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    tokens = new Tokens(text);
    while (!tokens.atEnd()) {
      if (tokens.atDays()) {
        Place place = tokens.peek().place();
        diagnostics.attempt(() -> dates.add(tokens.days()));
        Limits.checkDates(dates.size(), place);
        continue;
      }
      boolean declares = tokens.atStatement();
      Token keyword = tokens.skip();
      Token name = tokens.peek();
      hasAttributes |= declares && keyword.is("attribute");
      if (declares
          && (keyword.is("variable") || keyword.is("choice"))
          && !diagnostics.attempt(() -> declare(keyword, name))) {
        diagnostics.excuseVariable(name.text());
      }
    }
    variables.sort(Comparator.comparing(Variable::derived));
  }

  /** The model, as yet without rules and attributes. */
  Model model() {
    return Model.dated(variables, dates);
  }

  boolean hasAttributes() {
    return hasAttributes;
  }

  private void declare(Token keyword, Token name) {
    Variable variable =
        keyword.is("choice") ? choice(tokens).column() : variable(tokens, diagnostics);
    Place earlier = places.putIfAbsent(variable.name(), name.place());
    if (earlier != null) {
      throw name.error(
          "the variable %s is already declared on line %d"
              .formatted(quote(variable.name()), earlier.line()));
    }
    values += variable.domain().kind() == Domain.Kind.BOOLEAN ? 0 : variable.size();
    Limits.checkVariables(variables.size() + 1L, name.place());
    Limits.checkValues(values, name.place());
    variables.add(variable);
  }

  /** Reads what follows the keyword {@code choice}. */
  static ChoiceGroup choice(Tokens tokens) {
    Token name = tokens.name("the choice's name");
    tokens.expect(":", "\":\" between the choice's name and its members");
    Map<String, Place> members = new LinkedHashMap<>();
    do {
      Token member = tokens.label("a Boolean variable");
      Limits.checkDomain(members.size() + 2L, member.place());
      if (members.put(member.text(), member.place()) != null) {
        throw member.error("the member " + quote(member.text()) + " is repeated");
      }
    } while (tokens.take(","));
    expectEnd(tokens);
    return new ChoiceGroup(
        name.text(), name.place(), List.copyOf(members.keySet()), List.copyOf(members.values()));
  }

  /** Reads what follows the keyword {@code variable}. */
  static Variable variable(Tokens tokens, Consumer<String> warnings) {
    String name = tokens.name("the variable's name").text();
    if (tokens.peek().startsLine()) {
      return new Variable(name, Domain.BOOLEAN);
    }
    if (!tokens.take(":")) {
      throw tokens.unexpected(
          "\":\" between the variable's name and its values",
          tokens.peek().is(",")
              ? "; each variable has a statement of its own"
              : tokens.peek().is("=") ? "" : Mistakes.QUOTE_IT);
    }
    Domain domain = tokens.peekSecond().is("<") ? ordered(tokens) : domain(tokens, warnings);
    expectEnd(tokens);
    return new Variable(name, domain);
  }

  private static void expectEnd(Tokens tokens) {
    if (!tokens.peek().startsLine()) {
      throw tokens.peek().is("<") || tokens.peek().is(",")
          ? tokens.peek().error("put either \"<\" or \",\" between all the values")
          : tokens.unexpected("\",\" or the end of the line", Mistakes.QUOTE_IT);
    }
  }

  private static Domain ordered(Tokens tokens) {
    Set<String> labels = new LinkedHashSet<>();
    do {
      Token label = tokens.label("a value");
      add(labels, label.text(), label);
    } while (tokens.take("<"));
    return Domain.ordered(List.copyOf(labels));
  }

  private static Domain domain(Tokens tokens, Consumer<String> warnings) {
    Token start = tokens.peek();
    if (start.is("{") || start.is("(")) {
      throw start.error("a variable's values are listed without brackets: a, b, c");
    }
    Set<String> labels = new LinkedHashSet<>();
    boolean integers = true;
    boolean truths = true;
    boolean quotedNumber = false;
    do {
      Values.Item item = Values.Item.read(tokens, "a value");
      Token first = item.first();
      // In a list such as 1.6, 2.0 the spelling is meant.
      if (item.isRange() || (first.isInteger() && !first.text().contains("."))) {
        Limits.checkRange(labels.size(), item.min(), item.max(), first.place());
        long min = item.min();
        for (long step = 0, span = item.max() - min; step <= span; step++) {
          add(labels, Long.toString(min + step), first);
        }
      } else {
        add(labels, first.text(), first);
        integers = false;
        quotedNumber |= !first.isNumber() && Domain.isNumber(first.text());
      }
      truths &= first.isTruth();
    } while (tokens.take(","));
    if (labels.size() == 1
        && start.kind() == Token.Kind.WORD
        && TYPE.matcher(start.text()).matches()) {
      String problem =
          quote(start.text())
              + " is no type: a Boolean variable lists no values, and an integer one has a range"
              + " such as 1..5; quote it if it is the variable's only value";
      if (start.is("bool") || start.is("boolean") || start.is("int")) {
        throw start.error(problem);
      }
      warnings.accept(start.place() + ": " + problem);
    }
    if (integers) {
      return Domain.integers(labels.stream().mapToLong(Long::parseLong).toArray());
    }
    if (truths && labels.size() == 2) {
      return Domain.BOOLEAN;
    }
    return quotedNumber
        ? Domain.symbolic(List.copyOf(labels))
        : Domain.numeric(List.copyOf(labels));
  }

  private static void add(Set<String> labels, String label, Token token) {
    Limits.checkDomain(labels.size() + 1L, token.place());
    if (!labels.add(label)) {
      throw token.error("the value " + quote(label) + " is repeated");
    }
  }
}

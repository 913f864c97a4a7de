package dev.variscope.engine.format.rules;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.math.BigDecimal;
import java.util.Set;

/**
 * The smallest part of the language.
 *
 * @param text without the quotes and escapes of a quoted name
 * @param startsLine true when no token comes before it on its line
 */
record Token(Kind kind, String text, Place place, boolean startsLine) {
  private static final Set<String> RESERVED = Set.of("not", "and", "or", "in", "true", "false");

  enum Kind {
    WORD,
    QUOTED,
    INTEGER,
    DECIMAL,
    DATE,
    SYMBOL,
    /** What the lexer refuses. The text is the problem, and the rest of the line is dropped. */
    FAULT,
    END
  }

  /** True for this keyword or symbol. What is quoted is never one. */
  boolean is(String keyword) {
    return kind != Kind.QUOTED && text.equals(keyword);
  }

  boolean isReserved() {
    return kind == Kind.WORD && RESERVED.contains(text);
  }

  boolean isTruth() {
    return is("true") || is("false");
  }

  /** True for what can name a variable within an expression. */
  boolean isName() {
    return kind == Kind.QUOTED || (kind == Kind.WORD && !isReserved());
  }

  boolean isInteger() {
    return kind == Kind.INTEGER;
  }

  boolean isNumber() {
    return kind == Kind.INTEGER || kind == Kind.DECIMAL;
  }

  /** The number of a token that is one. Only a {@code DECIMAL} has decimal places. */
  BigDecimal number() {
    if (kind != Kind.DECIMAL) {
      return BigDecimal.valueOf(integer());
    }
    if (text.matches("-?[1-9][0-9]{0,2}\\.000")) {
      throw error(
          quote(text) + " has a dot that may stand for thousands; write the number without it");
    }
    return new BigDecimal(text);
  }

  /** True for what can be a value. */
  boolean isLabel() {
    return isName() || isNumber() || isTruth();
  }

  /** The number that the text spells, whether quoted or not. */
  long integer() {
    try {
      String plain = isInteger() && text.indexOf('.') >= 0 ? Matching.integer(text) : null;
      return Long.parseLong(plain != null ? plain : text);
    } catch (NumberFormatException e) {
      throw error(
          isInteger()
              ? "the integer " + quote(text) + " does not fit in 64 bits"
              : "expected an integer, but found " + quote(text));
    }
  }

  /** Whether another token follows this unquoted one with no space between them. */
  boolean touches(Token next) {
    return next.place.line() == place.line()
        && next.place.column() == place.column() + text.length();
  }

  InputException error(String problem) {
    return new InputException(place, kind == Kind.FAULT ? text : problem);
  }
}

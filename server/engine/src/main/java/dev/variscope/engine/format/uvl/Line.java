package dev.variscope.engine.format.uvl;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.model.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A cursor over one line, or over several that brackets hold together. */
final class Line {
  private static final int MOST_DIGITS = 40;

  private final String indent;
  private final Lexeme[] lexemes;
  private int at;

  /** The last of the lexemes, and no other, is the end. */
  Line(String indent, List<Lexeme> lexemes) {
    this(indent, lexemes.toArray(new Lexeme[lexemes.size()]), 0);
  }

  private Line(String indent, Lexeme[] lexemes, int at) {
    this.indent = indent;
    this.lexemes = lexemes;
    this.at = at;
  }

  String indent() {
    return indent;
  }

  Lexeme peek() {
    return lexemes[at];
  }

  boolean atEnd() {
    return peek().kind() == Lexeme.Kind.END;
  }

  Lexeme take() {
    return atEnd() ? peek() : lexemes[at++];
  }

  /** Passes the keyword or symbol if it comes next. */
  boolean take(String keyword) {
    boolean found = peek().is(keyword);
    if (found) {
      at++;
    }
    return found;
  }

  void expect(String symbol, String expected) {
    if (!take(symbol)) {
      throw unexpected(expected, "");
    }
  }

  void expectEnd(String advice) {
    if (!atEnd()) {
      throw unexpected("the end of the line", advice);
    }
  }

  Lexeme name(String expected) {
    if (!peek().isName()) {
      boolean nearly = peek().kind() == Lexeme.Kind.NUMBER || peek().kind() == Lexeme.Kind.STRING;
      throw unexpected(expected, nearly ? "; as a name it needs double quotes" : "");
    }
    return take();
  }

  boolean atNumber() {
    return peek().is("-") || peek().kind() == Lexeme.Kind.NUMBER;
  }

  /** Takes a number with its sign. */
  BigDecimal number() {
    boolean negative = take("-");
    if (peek().kind() != Lexeme.Kind.NUMBER) {
      throw unexpected("a number", "");
    }
    Lexeme digits = take();
    if (digits.text().length() > MOST_DIGITS) {
      throw digits.error("a number can have at most " + MOST_DIGITS + " digits");
    }
    BigDecimal number = new BigDecimal(digits.text());
    return negative ? number.negate() : number;
  }

  /** Takes all before the next comma or closing bracket of this level, to be read later. */
  Line takeItem() {
    int start = at;
    for (int depth = 0; !atEnd(); at++) {
      Lexeme next = peek();
      if (next.is("]") || next.is("}") || (next.is(",") && depth <= 0)) {
        break;
      }
      depth += next.is("(") ? 1 : next.is(")") ? -1 : 0;
    }
    List<Lexeme> item = new ArrayList<>(Arrays.asList(lexemes).subList(start, at));
    item.add(new Lexeme(Lexeme.Kind.END, "", peek().place()));
    return new Line(indent, item);
  }

  InputException unexpected(String expected, String advice) {
    String found = atEnd() ? "nothing" : quote(peek().text()) + advice;
    return peek().error("expected " + expected + ", but found " + found);
  }

  /** Another cursor at this position. */
  Line copy() {
    return new Line(indent, lexemes, at);
  }

  /** Takes names with dots between them. */
  List<Lexeme> dotted(String expected) {
    List<Lexeme> names = new ArrayList<>(1);
    names.add(name(expected));
    while (take(".")) {
      names.add(name("a name after the dot"));
    }
    return names;
  }

  int length() {
    return lexemes.length;
  }

  Lexeme peekSecond() {
    return atEnd() ? peek() : lexemes[at + 1];
  }
}

package dev.variscope.engine.format.rules;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.util.List;

/** Cuts a text into tokens, and refuses the notations of other languages with advice. */
final class Lexer {
  private static final List<String> SYMBOLS =
      List.of(
          ",", "(", ")", "{", "}", ":", "<->", "->", "!=", "<=", ">=", "..", "=", "<", ">", "+",
          "-", "*", "/", "%");

  private final Text text;
  private final String content;
  private int at;
  private int line = 1;
  private int lineStart;
  private int lineOfLastToken;
  private boolean dateMayFollow;

  /** A path keeps its backslashes. */
  private boolean pathMayFollow;

  private Place endOfLastToken;

  Lexer(Text text) {
    this.text = text;
    this.content = text.content();
    this.endOfLastToken = place();
  }

  Token next() {
    skipSpacesAndComments();
    if (at == content.length()) {
      return new Token(Token.Kind.END, "", endOfLastToken, true);
    }
    boolean startsLine = line != lineOfLastToken;
    Token token;
    try {
      token = token(place(), startsLine);
    } catch (InputException e) {
      at = Math.min(at, content.length());
      at += text.restOfLine(at).length();
      token = new Token(Token.Kind.FAULT, e.problem(), e.place(), startsLine);
    }
    dateMayFollow = token.is("from") || token.is("until") || token.is("on");
    pathMayFollow = startsLine && token.is("include");
    lineOfLastToken = line;
    endOfLastToken = place();
    return token;
  }

  private Token token(Place place, boolean startsLine) {
    pathMayFollow &= !startsLine;
    if (content.charAt(at) == '"') {
      return new Token(Token.Kind.QUOTED, quoted(place), place, startsLine);
    }
    if (!isWordPart(content.codePointAt(at))) {
      return new Token(Token.Kind.SYMBOL, symbol(), place, startsLine);
    }
    // Anywhere else, 2026-12-31 is a subtraction.
    if (dateMayFollow && !startsLine && isDigit(charAt(at))) {
      int start = at;
      while (isDigit(charAt(at)) || "-./".indexOf(charAt(at)) >= 0) {
        at++;
      }
      return new Token(Token.Kind.DATE, content.substring(start, at), place, false);
    }
    String word = word();
    if (!isInteger(word)) {
      return new Token(Token.Kind.WORD, word, place, startsLine);
    }
    String number = withDecimals(word);
    return new Token(
        Matching.integer(number) == null ? Token.Kind.DECIMAL : Token.Kind.INTEGER,
        number,
        place,
        startsLine);
  }

  /** Where the token returned last ends. */
  Place end() {
    return endOfLastToken;
  }

  /** Reads a feature's name, quoted or as it is, and the ")" of the "(" that was returned last. */
  String feature(Place opening) {
    while (charAt(at) == ' ') {
      at++;
    }
    String quoted = charAt(at) == '"' ? quoted(place()) : "";
    int start = at;
    for (int depth = 1; depth > 0; at++) {
      if (charAt(at) == '\n') {
        throw new InputException(opening, "this \"(\" is not closed on its line");
      }
      depth += charAt(at) == '(' ? 1 : charAt(at) == ')' ? -1 : 0;
    }
    endOfLastToken = place();
    return quoted + content.substring(start, at - 1).strip();
  }

  private void skipSpacesAndComments() {
    while (at < content.length()) {
      char c = content.charAt(at);
      if (c == '#') {
        at += text.restOfLine(at).length();
      } else if (c == '\n') {
        line++;
        lineStart = ++at;
      } else if (Text.isSpace(c)) {
        at++;
      } else {
        return;
      }
    }
  }

  private String word() {
    int start = at;
    while (at < content.length() && isWordPart(content.codePointAt(at))) {
      at += Character.charCount(content.codePointAt(at));
    }
    // Indexes, as in x[3][0], are part of the name.
    while (charAt(at) == '[' && isDigit(charAt(at + 1))) {
      int end = at + 1;
      while (isDigit(charAt(end))) {
        end++;
      }
      if (charAt(end) != ']') {
        break;
      }
      at = end + 1;
    }
    return content.substring(start, at);
  }

  /** Takes the decimal places after an integer. */
  private String withDecimals(String digits) {
    int end = at + 1;
    while (charAt(at) == '.' && isWordPart(charAt(end))) {
      end++;
    }
    String number = end == at + 1 ? digits : digits + content.substring(at, end);
    if (!Domain.isNumber(number) && Matching.integer(number) == null) {
      return digits;
    }
    at += number.length() - digits.length();
    return number;
  }

  private static boolean isWordPart(int c) {
    return Character.isLetterOrDigit(c)
        || c == '_'
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK;
  }

  // With a leading zero it is a code, such as 007, whose spelling must survive.
  private static boolean isInteger(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (!isDigit(word.charAt(i))) {
        return false;
      }
    }
    return word.length() == 1 || word.charAt(0) != '0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private String quoted(Place start) {
    StringBuilder name = new StringBuilder();
    for (at++; charAt(at) != '"'; at++) {
      if (charAt(at) == '\n') {
        throw new InputException(start, "the closing quote is missing on this line");
      }
      name.append(charAt(at) == '\\' && !pathMayFollow ? escape() : charAt(at));
    }
    at++;
    return name.toString();
  }

  private char escape() {
    Place start = place();
    int simple = "\"\\nrt".indexOf(charAt(++at));
    if (simple >= 0) {
      return "\"\\\n\r\t".charAt(simple);
    }
    String digits = content.substring(at, Math.min(at + 5, content.length()));
    if (digits.matches("u\\p{XDigit}{4}")) {
      char c = (char) Integer.parseInt(digits.substring(1), 16);
      if (!Character.isSurrogate(c)) {
        at += 4;
        return c;
      }
    }
    throw new InputException(
        start, "unknown escape; there are \\\" \\\\ \\n \\r \\t and \\uXXXX for a whole character");
  }

  private String symbol() {
    // Read as "less than minus", an arrow to the left would silently mean something else.
    if (content.startsWith("<-", at)
        && charAt(at + 2) != '>'
        && !content.startsWith("<-->", at)
        && !isDigit(charAt(at + 2))) {
      throw new InputException(place(), "unexpected \"<-\"; turn it round and write ->");
    }
    String mistake = Mistakes.symbolAt(content, at);
    if (mistake == null) {
      for (String symbol : SYMBOLS) {
        if (content.startsWith(symbol, at)) {
          at += symbol.length();
          return symbol;
        }
      }
    }
    String found = mistake != null ? mistake : Character.toString(content.codePointAt(at));
    throw new InputException(place(), "unexpected " + quote(found) + Mistakes.ofSymbol(found));
  }

  /** The end of the text reads as the end of a line. */
  private char charAt(int index) {
    return index < content.length() ? content.charAt(index) : '\n';
  }

  private Place place() {
    return new Place(text.name(), line, at - lineStart + 1);
  }
}

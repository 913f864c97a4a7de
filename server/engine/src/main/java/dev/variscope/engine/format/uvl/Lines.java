package dev.variscope.engine.format.uvl;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts a text into lines of lexemes. Comments and empty lines go; brackets join lines. */
final class Lines {
  private static final List<String> SYMBOLS =
      List.of("<=> => == <= >= != .. ! & | < > + - * / ( ) [ ] { } , .".split(" "));

  /** The symbols of one character, by that character. A dot may start a number. */
  private static final String[] LONE_SYMBOLS = new String[128];

  static {
    SYMBOLS.stream()
        .filter(symbol -> symbol.length() == 1 && !symbol.equals("."))
        .forEach(symbol -> LONE_SYMBOLS[symbol.charAt(0)] = symbol);
  }

  /** The notations of other languages, none of which starts like another, and advice on each. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "->",
          "write =>",
          "<->",
          "write <=>",
          "&&",
          "write &",
          "||",
          "write |",
          "#",
          "a comment starts with //",
          ":",
          "an attribute is written {price 5}, and a name with a colon needs double quotes");

  private final Text text;
  private final String content;

  /** The content and a last line end, in the form that is quickest to read. */
  private final char[] chars;

  private final Deque<Lexeme> open = new ArrayDeque<>();
  private int at;
  private int line = 1;
  private int lineStart;
  private @Nullable Line next;
  private final Diagnostics diagnostics;

  /** The indentation of the last faulty line, for as long as lines under it follow. */
  private @Nullable String faulty;

  private String indent = "";

  Lines(Text text, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.text = text;
    content = text.content();
    ReadingCosts.hold(2L * content.length());
    chars = new char[content.length() + 1];
    content.getChars(0, content.length(), chars, 0);
    chars[content.length()] = '\n';
  }

  /** The next line, or null at the end. */
  @Nullable Line next() {
    Line line = peek();
    next = null;
    return line;
  }

  /** The next line, or null where the section ends. */
  @Nullable Line nextIndented() {
    Line line = peek();
    return line == null || line.indent().isEmpty() ? null : next();
  }

  private @Nullable Line peek() {
    while (next == null && at < content.length()) {
      if (!diagnostics.attempt(() -> next = read())) {
        faulty = indent;
        advanceTo(at < content.length() ? at + text.restOfLine(at).length() + 1 : at);
      } else if (next != null && faulty != null) {
        if (next.indent().length() > faulty.length()) {
          next = null;
        } else {
          faulty = null;
        }
      }
    }
    return next;
  }

  private @Nullable Line read() {
    int start = at;
    while (charAt(at) != '\n' && Text.isSpace(charAt(at))) {
      at++;
    }
    // Pasting turns some spaces into unbreakable ones.
    indent = content.substring(start, at).replace('\u00A0', ' ');
    List<Lexeme> lexemes = new ArrayList<>();
    open.clear();
    while (skipToLexeme(!open.isEmpty())) {
      char first = chars[at];
      Lexeme lexeme = lexeme();
      switch (first) {
        case '(', '[', '{' -> open.push(lexeme);
        case ')', ']', '}' -> close(lexeme);
        default -> {}
      }
      lexemes.add(lexeme);
    }
    if (!open.isEmpty()) {
      throw neverClosed(open.pop());
    }
    lexemes.add(new Lexeme(Lexeme.Kind.END, "", place()));
    advanceTo(at + 1);
    return lexemes.size() == 1 ? null : new Line(indent, lexemes);
  }

  private void close(Lexeme closing) {
    Lexeme opening = open.poll();
    if (opening == null) {
      throw closing.error("this " + quote(closing.text()) + " closes no bracket");
    }
    if ("([{".indexOf(opening.text()) != ")]}".indexOf(closing.text())) {
      throw neverClosed(opening);
    }
  }

  private static InputException neverClosed(Lexeme opening) {
    return opening.error("this " + quote(opening.text()) + " is not closed");
  }

  /** Passes spaces and comments, and says whether the line goes on after them. */
  private boolean skipToLexeme(boolean inBrackets) {
    while (at < chars.length - 1 && (inBrackets || chars[at] != '\n')) {
      if (Text.isSpace(chars[at])) {
        advanceTo(at + 1);
      } else if (chars[at] != '/') {
        return true;
      } else if (content.startsWith("//", at)) {
        at += text.restOfLine(at).length();
      } else if (content.startsWith("/*", at)) {
        int end = content.indexOf("*/", at + 2);
        if (end < 0) {
          throw new InputException(place(), "this comment is not closed by */");
        }
        advanceTo(end + 2);
      } else {
        return true;
      }
    }
    return false;
  }

  private Lexeme lexeme() {
    Place place = place();
    char first = charAt(at);
    if (first == '"' || first == '\'') {
      return quoted(first, place);
    }
    if (first < LONE_SYMBOLS.length
        && LONE_SYMBOLS[first] != null
        && !isSymbolPart(chars[at + 1])) {
      at++;
      return new Lexeme(Lexeme.Kind.SYMBOL, LONE_SYMBOLS[first], place);
    }
    int start = at;
    int endOfNumber = endOfNumber();
    while (isPlain(chars[at])) {
      at++;
    }
    if (at > start || isWordStart(content.codePointAt(at))) {
      while (chars[at] > ' ' && isWordPart(content.codePointAt(at))) {
        at += Character.charCount(content.codePointAt(at));
      }
    }
    if (at > endOfNumber) {
      return new Lexeme(Lexeme.Kind.WORD, content.substring(start, at), place);
    }
    if (endOfNumber > start) {
      at = endOfNumber;
      return new Lexeme(Lexeme.Kind.NUMBER, content.substring(start, at), place);
    }
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (content.startsWith(foreign.getKey(), at)) {
        throw new InputException(
            place, "unexpected " + quote(foreign.getKey()) + "; " + foreign.getValue());
      }
    }
    for (String symbol : SYMBOLS) {
      if (content.startsWith(symbol, at)) {
        at += symbol.length();
        return new Lexeme(Lexeme.Kind.SYMBOL, symbol, place);
      }
    }
    throw new InputException(
        place,
        "unexpected "
            + quote(Character.toString(content.codePointAt(at)))
            + (first == '='
                ? "; UVL has ==, => and <=>"
                : Spelling.isInvisible(content.codePointAt(at))
                    ? Spelling.REMOVE_IT
                    : "; a name with it needs double quotes"));
  }

  private Lexeme quoted(char mark, Place place) {
    int start = ++at;
    for (; charAt(at) != mark; at++) {
      if (charAt(at) == '\n') {
        throw new InputException(place, "this quote is not closed on its line");
      }
    }
    Lexeme.Kind kind = mark == '"' ? Lexeme.Kind.QUOTED : Lexeme.Kind.STRING;
    return new Lexeme(kind, content.substring(start, at++), place);
  }

  private int endOfNumber() {
    int end = endOfDigits(at);
    boolean fraction = charAt(end) == '.' && endOfDigits(end + 1) > end + 1;
    return fraction ? endOfDigits(end + 1) : end;
  }

  private int endOfDigits(int from) {
    int end = from;
    while (charAt(end) >= '0' && charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  private static boolean isPlain(char c) {
    return c >= 'a' ? c <= 'z' : c >= 'A' ? c <= 'Z' || c == '_' : c >= '0' && c <= '9';
  }

  /** Returns whether a character is the second of some symbol, foreign or not. */
  private static boolean isSymbolPart(char c) {
    return c == '=' || c == '>' || c == '-' || c == '&' || c == '|';
  }

  private static boolean isWordStart(int c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  private static boolean isWordPart(int c) {
    return isWordStart(c)
        || (Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c))
        || "#§%?\\';".indexOf(c) >= 0;
  }

  private void advanceTo(int end) {
    for (; at < end; at++) {
      if (chars[at] == '\n') {
        line++;
        lineStart = at + 1;
      }
    }
  }

  /** The end of the text reads as the end of a line. */
  private char charAt(int index) {
    return chars[Math.min(index, chars.length - 1)];
  }

  private Place place() {
    return new Place(text.name(), line, at - lineStart + 1);
  }

  /** Reads a line that was just returned. After an error in it, the lines under it are dropped. */
  void attempt(Line line, Consumer<Line> reader) {
    if (!diagnostics.attempt(() -> reader.accept(line))) {
      faulty = line.indent();
    }
  }
}

package dev.variscope.engine.format.uvl;

import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.util.List;
import java.util.stream.Collectors;

/** The smallest part of a UVL file. The text of a quoted one is without its quotes. */
record Lexeme(Kind kind, String text, Place place) {
  enum Kind {
    WORD,
    /** In double quotes. */
    QUOTED,
    /** In single quotes. */
    STRING,
    NUMBER,
    SYMBOL,
    END
  }

  /** True for this keyword or symbol. What is quoted is never one. */
  boolean is(String keyword) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equals(keyword);
  }

  boolean isOneOf(List<String> keywords) {
    return kind == Kind.WORD && keywords.contains(text);
  }

  boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED;
  }

  InputException error(String problem) {
    return new InputException(place, problem);
  }

  static String join(List<Lexeme> names, String separator) {
    return names.size() <= 1
        ? names.isEmpty() ? "" : names.get(0).text
        : names.stream().map(Lexeme::text).collect(Collectors.joining(separator));
  }
}

package dev.variscope.engine.format.rules;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import java.util.ArrayList;
import java.util.List;

/** Reads a text that is one condition and nothing else. */
public final class FilterReader {
  private FilterReader() {}

  public static Formula read(Text text, Model model) {
    Tokens tokens = new Tokens(text);
    if (tokens.atEnd()) {
      throw new InputException(Place.of(text.name()), "the condition is empty");
    }
    Syntax syntax = ExpressionParser.read(tokens);
    if (!tokens.atEnd()) {
      Token found = tokens.peek();
      throw found.error("expected an operator such as \"and\" before " + quote(found.text()));
    }
    return new Conditions(model, warning -> {}).of(syntax);
  }

  /** The texts of the parts that {@code and} joins outside any brackets. */
  public static List<String> splitAtAnd(Text text) {
    String content = text.content();
    List<Integer> lineStarts = new ArrayList<>(List.of(0));
    for (int at = content.indexOf('\n'); at >= 0; at = content.indexOf('\n', at + 1)) {
      lineStarts.add(at + 1);
    }
    List<String> parts = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (Tokens tokens = new Tokens(text); !tokens.atEnd(); ) {
      Token token =
          tokens.peek().is("choice") && tokens.peekSecond().is("(")
              ? tokens.takeChoice()
              : tokens.take();
      depth += token.is("(") || token.is("{") ? 1 : token.is(")") || token.is("}") ? -1 : 0;
      if (depth == 0 && token.is("and")) {
        int at = lineStarts.get(token.place().line() - 1) + token.place().column() - 1;
        parts.add(content.substring(start, at).strip());
        start = at + "and".length();
      }
    }
    parts.add(content.substring(start).strip());
    return parts;
  }

  /** Reads a condition in a cell of a table. An error has the cell as its place. */
  public static Formula inCell(String condition, Model model, Place cell) {
    try {
      return read(Text.of(cell.file(), condition), model);
    } catch (InputException e) {
      Place within = e.place();
      String line = within.line() > 1 ? "line " + within.line() + ", " : "";
      throw new InputException(
          cell,
          (within.column() > 0 ? "at " + line + "character " + within.column() + ": " : "")
              + e.problem());
    }
  }
}

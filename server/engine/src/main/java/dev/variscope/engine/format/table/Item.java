package dev.variscope.engine.format.table;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One value of a list in a cell, or a range of numbers. What is quoted stands as it is. */
public record Item(String text, boolean quoted) {
  private static final String NUMBER = "(-?[0-9]{1,18}(?:\\.[0-9]{1,9})?)";
  private static final Pattern RANGE =
      Pattern.compile(
          NUMBER
              + "\\s*+(?:\\.\\.\\.?|…)\\s*+"
              + NUMBER
              + "(?:\\s++(?i:step)\\s++"
              + NUMBER
              + ")?");

  /** The numbers from one to another, both included. */
  public record Range(BigDecimal min, BigDecimal max, @Nullable BigDecimal step) {}

  /** Cuts a cell at commas or semicolons and at line ends. Braces around it all are optional. */
  public static List<Item> list(String cell, Place place) {
    boolean braces = cell.startsWith("{") && cell.endsWith("}");
    String text = braces ? cell.substring(1, cell.length() - 1) : cell;
    List<Item> items = new ArrayList<>();
    Set<Character> separators = new HashSet<>();
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      if (isSeparator(c) || Text.isSpace(c)) {
        separators.add(c);
        at++;
        continue;
      }
      int close = c == '"' || c == '“' ? closingQuote(text, at, place) : at;
      int end = close;
      while (end < text.length() && !isSeparator(text.charAt(end))) {
        end++;
      }
      if (close > at && !Text.strip(text.substring(close + 1, end)).isEmpty()) {
        throw new InputException(place, "text follows a closing quote in " + quote(cell));
      }
      items.add(
          close > at
              ? new Item(text.substring(at + 1, close).replace("\"\"", "\""), true)
              : new Item(Text.strip(text.substring(at, end)), false));
      at = end;
    }
    if (separators.contains(',') && separators.contains(';')) {
      throw new InputException(
          place, "the cell has both commas and semicolons; quote a value that holds one: \"1,6\"");
    }
    if (items.isEmpty()) {
      throw new InputException(place, quote(cell) + " names no value");
    }
    return items;
  }

  private static boolean isSeparator(char c) {
    return c == ',' || c == ';' || c == '\n' || c == '\r';
  }

  private static int closingQuote(String text, int open, Place place) {
    int close = text.indexOf(text.charAt(open) == '"' ? '"' : '”', open + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    if (close < 0) {
      throw new InputException(place, "the closing quote is missing in " + quote(text));
    }
    return close;
  }

  /** The range that this is, or null. */
  public @Nullable Range range(Place place) {
    Matcher ends = RANGE.matcher(text);
    if (quoted || !ends.matches()) {
      return null;
    }
    Range range =
        new Range(
            new BigDecimal(ends.group(1)),
            new BigDecimal(ends.group(2)),
            ends.group(3) == null ? null : new BigDecimal(ends.group(3)));
    if (range.min.compareTo(range.max) > 0) {
      throw new InputException(
          place, "the range " + quote(text) + " is empty; put the lower end first");
    }
    return range;
  }
}

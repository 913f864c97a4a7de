package dev.variscope.engine.format.table;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a cell of a CSV file as a formula, by an apostrophe that reading
 * takes off again.
 */
public final class Formulas {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?");

  private Formulas() {}

  public static String escape(String text) {
    return needsEscape(text, 0) ? "'" + text : text;
  }

  static String unescape(String text) {
    return text.startsWith("'") && needsEscape(text, 1) ? text.substring(1) : text;
  }

  /** A text that looks escaped already is escaped too, so that no two texts are written alike. */
  private static boolean needsEscape(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) == '\'') {
      at++;
    }
    String start = text.substring(at).stripLeading();
    return start.length() > 1
        && "=+-@".indexOf(start.charAt(0)) >= 0
        && !NUMBER.matcher(start).matches();
  }
}

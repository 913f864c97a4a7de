package dev.variscope.documents;

import java.util.stream.Collectors;

/** Text as a terminal may be given it. */
public final class Printable {
  /** Pairs of first and last code point of the scripts and emoji that take two cells. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x2E80, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF00, 0xFF60,
    0xFFE0, 0xFFE6, 0x1F300, 0x1FAFF, 0x20000, 0x3FFFD
  };

  private Printable() {}

  /** The text with each character that would command the terminal spelt out. */
  public static String of(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      append(shown, text.charAt(at));
    }
    return shown.toString();
  }

  /** The same for a document, in which a text keeps its lines. */
  static String ofLines(String text) {
    return text.lines().map(Printable::of).collect(Collectors.joining("\n"));
  }

  /** Appends the character, or if it is a control its escape, which JSON understands too. */
  static void append(StringBuilder text, char c) {
    boolean reordersOrBreaks = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    if (Character.isISOControl(c) || reordersOrBreaks) {
      text.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
    } else {
      text.append(c);
    }
  }

  /** The number of terminal cells that a printable text takes. */
  static int width(String text) {
    int width = 0;
    int at = 0;
    while (at < text.length()) {
      int point = text.codePointAt(at);
      width += point < 0x300 ? 1 : width(point);
      at += Character.charCount(point);
    }
    return width;
  }

  private static int width(int point) {
    int type = Character.getType(point);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    for (int range = 0; range < WIDE.length; range += 2) {
      if (point >= WIDE[range] && point <= WIDE[range + 1]) {
        return 2;
      }
    }
    return 1;
  }
}

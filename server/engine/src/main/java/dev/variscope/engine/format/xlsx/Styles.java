package dev.variscope.engine.format.xlsx;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.xml.XmlCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Those looks of cells that change what their content means to a reader. */
final class Styles {
  /** How a number is shown. */
  enum Shown {
    PLAIN,
    DATE,
    PERCENTAGE
  }

  /** A cell's looks; {@code digits} is the width to which an integer is filled with zeros. */
  record Style(Shown shown, int digits, Font font) {}

  record Font(boolean struck, boolean bold) {
    static final Font PLAIN = new Font(false, false);
  }

  private static final Style PLAIN = new Style(Shown.PLAIN, 0, Font.PLAIN);
  private static final int MAX_CODE_LENGTH = 255;

  /** What a format code shows as it stands, and its colours, conditions and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general");

  private final Map<Integer, Style> formats = new HashMap<>();
  private final Map<Integer, Font> fonts = new HashMap<>();
  private final List<Style> styles = new ArrayList<>();

  void read(XmlCursor xml) {
    while (xml.nextChild()) {
      String list = xml.name();
      if (!Set.of("numFmts", "fonts", "cellXfs").contains(list)) {
        xml.skip();
        continue;
      }
      for (int index = 0; xml.nextChild(); index++) {
        if (list.equals("fonts")) {
          fonts.put(index, readFont(xml));
          continue;
        }
        int format = id(xml, "numFmtId");
        if (list.equals("numFmts")) {
          formats.put(format, ofCode(xml.required("formatCode"), xml));
        } else {
          Style number = formats.getOrDefault(format, builtIn(format));
          styles.add(
              new Style(
                  number.shown, number.digits, fonts.getOrDefault(id(xml, "fontId"), Font.PLAIN)));
        }
        xml.skip();
      }
    }
  }

  /** The style of the cell just entered. */
  Style ofCell(XmlCursor xml) {
    int index = id(xml, "s");
    return index < styles.size() ? styles.get(index) : PLAIN;
  }

  static Font readFont(XmlCursor xml) {
    Set<String> on = new HashSet<>();
    while (xml.nextChild()) {
      if (xml.optional("val") == null || xml.isOn("val")) {
        on.add(xml.name());
      }
      xml.skip();
    }
    return new Font(on.contains("strike"), on.contains("b"));
  }

  private static int id(XmlCursor xml, String attribute) {
    String text = xml.optional(attribute);
    return text == null ? 0 : xml.integer(text, 0, Integer.MAX_VALUE);
  }

  // The numbers are those of ECMA-376, with the dates of East Asian and Thai locales.
  private static Style builtIn(int id) {
    boolean date =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 45 && id <= 47)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81);
    return date || id == 9 || id == 10
        ? new Style(date ? Shown.DATE : Shown.PERCENTAGE, 0, Font.PLAIN)
        : PLAIN;
  }

  private static Style ofCode(String code, XmlCursor xml) {
    if (code.length() > 4 * MAX_CODE_LENGTH) {
      throw xml.error("the number format " + quote(code) + " is too long");
    }
    String bare = LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    if (bare.chars().anyMatch(c -> "ymdhs".indexOf(c) >= 0)) {
      return new Style(Shown.DATE, 0, Font.PLAIN);
    }
    return new Style(
        bare.contains("%") ? Shown.PERCENTAGE : Shown.PLAIN,
        code.matches("0+") ? code.length() : 0,
        Font.PLAIN);
  }
}

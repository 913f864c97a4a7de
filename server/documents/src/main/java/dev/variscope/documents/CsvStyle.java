package dev.variscope.documents;

import dev.variscope.engine.format.table.Formulas;
import java.util.List;

/**
 * CSV as in RFC 4180, but with plain line feeds.
 *
 * @param onTerminal whether to spell out control characters; in a file or pipe they are data
 */
public record CsvStyle(List<String> names, boolean onTerminal) implements RowStyle {

  @Override
  public String opening() {
    return row(names.toArray(new String[0]));
  }

  @Override
  public String cell(int column, String value) {
    String text = Formulas.escape(onTerminal ? Printable.of(value) : value);
    if (needsQuotes(text)) {
      text = '"' + text.replace("\"", "\"\"") + '"';
    }
    return text + (column == names.size() - 1 ? '\n' : ',');
  }

  /** Spreadsheets in many locales split at semicolons or tabs too, which could bare a formula. */
  private static boolean needsQuotes(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (",\"\r\n;\t".indexOf(text.charAt(at)) >= 0) {
        return true;
      }
    }
    return text.isEmpty();
  }
}

package dev.variscope.documents;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.HyperLink;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Worksheet;

/** One sheet of a workbook, filled from the top. */
final class Sheet {
  /** Rows are held until there are this many, and the first of them decide the widths. */
  private static final int HELD_ROWS = 2000;

  private static final int LONGEST_TEXT = 32_767;
  private static final int WIDEST_COLUMN = 50;

  /** A spreadsheet keeps 15 digits, and would drop a leading zero. */
  private static final Pattern EXACT_NUMBER = Pattern.compile("0|-?[1-9][0-9]{0,14}");

  /** What a spreadsheet would read as the escape of a character. */
  private static final Pattern ESCAPE = Pattern.compile("_(?=x[0-9A-Fa-f]{4}_)");

  private final Worksheet sheet;
  private final Map<Integer, Integer> widths = new HashMap<>();
  private int row;
  private List<String> links = List.of();

  Sheet(Worksheet sheet) {
    this.sheet = sheet;
  }

  void facts(String title, List<Fact> facts) {
    sheet.value(row, 0, text(title));
    sheet.style(row++, 0).bold().fontSize(14).set();
    for (Fact fact : Fact.shown(facts)) {
      put(0, Entry.of(fact.label(), Entry.Look.QUIET));
      // A long text runs on over the empty cells beside it, and so widens no column.
      sheet.value(row, 1, text(fact.value().text()));
      sheet.style(row++, 1).fontColor("1D2939").set();
    }
    row++;
  }

  /** Makes the first cell of each row of the table lead to a sheet, unless that name is empty. */
  void linkRowsTo(List<String> sheets) {
    links = sheets;
  }

  /** Writes the header, and as many rows as fit. */
  void table(Table table) throws IOException {
    int columns = table.columns().size();
    if (columns > Worksheet.MAX_COLS) {
      throw tooLarge("a sheet holds " + Worksheet.MAX_COLS + " columns, not " + columns);
    }
    int header = row++;
    for (int column = 0; column < columns; column++) {
      sheet.value(header, column, text(table.columns().get(column)));
      sheet
          .style(header, column)
          .bold()
          .fontColor("FFFFFF")
          .fillColor("1F4E79")
          .horizontalAlignment("left")
          .set();
      widths.merge(column, table.columns().get(column).length() + 3, Math::max);
    }
    sheet.freezePane(0, header + 1);
    for (; row < Worksheet.MAX_ROWS && table.rows().hasNext(); row++) {
      if (row % HELD_ROWS == 0) {
        setWidths();
        sheet.flush();
      }
      List<Entry> entries = table.rows().next();
      for (int column = 0; column < columns; column++) {
        put(column, entries.get(column));
      }
      if (row - header <= links.size() && !links.get(row - header - 1).isEmpty()) {
        sheet.hyperlink(
            row,
            0,
            HyperLink.internal(
                "'" + links.get(row - header - 1) + "'!A1", text(entries.get(0).text())));
        sheet.style(row, 0).fontColor("1F4E79").underlined().set();
      }
    }
    sheet.setAutoFilter(header, 0, row - 1, columns - 1);
  }

  void finish() throws IOException {
    setWidths();
    sheet.finish();
  }

  private void put(int column, Entry entry) {
    // Values are labels even when they are numbers, so all stand under their header.
    StyleSetter style = sheet.style(row, column).horizontalAlignment("left");
    if (entry.data() instanceof BigDecimal share) {
      sheet.value(row, column, share);
      style.format("0.0%");
    } else if (EXACT_NUMBER.matcher(entry.text()).matches()) {
      sheet.value(row, column, Long.valueOf(entry.text()));
    } else if (entry.look() == Entry.Look.NUMBER
        && entry.text().matches("(?=.{3,16}$)-?[0-9]+\\.[0-9]+")) {
      sheet.value(row, column, new BigDecimal(entry.text()));
      style.format("0." + "0".repeat(new BigDecimal(entry.text()).scale()));
    } else if (!entry.text().isEmpty()) {
      sheet.value(row, column, text(entry.text()));
    }
    switch (entry.look()) {
      case GOOD -> style.fontColor("17692F").fillColor("E7F6EC").bold().set();
      case BAD -> style.fontColor("B42318").fillColor("FEE4E2").bold().set();
      case QUIET -> style.fontColor("667085").set();
      case PLAIN, NUMBER -> style.fontColor("1D2939").set();
    }
    if (row < HELD_ROWS) {
      widths.merge(column, Printable.width(entry.text()), Math::max);
    }
  }

  private void setWidths() {
    widths.forEach((column, width) -> sheet.width(column, Math.min(WIDEST_COLUMN, width) + 3));
  }

  private static String text(String text) {
    String printable = Printable.ofLines(text);
    if (printable.length() > LONGEST_TEXT) {
      throw tooLarge("a cell holds " + LONGEST_TEXT + " characters, not " + printable.length());
    }
    return ESCAPE.matcher(printable).replaceAll("_x005F_");
  }

  private static DocumentException tooLarge(String limit) {
    return new DocumentException("the workbook cannot be written: " + limit + "; use CSV instead");
  }
}

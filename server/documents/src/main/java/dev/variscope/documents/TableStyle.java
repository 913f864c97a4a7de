package dev.variscope.documents;

import java.util.List;

/** An aligned table. Its widths come from the values that can occur, so rows need not be held. */
public final class TableStyle implements RowStyle {
  private static final int GAP = 2;

  private final List<String> names;
  private final int[] widths;

  /** Takes for each column its name and every value that it may hold. */
  public TableStyle(List<String> names, List<? extends List<String>> values) {
    this.names = names;
    widths = new int[names.size()];
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Printable.width(Printable.of(names.get(column)));
      for (String value : values.get(column)) {
        widths[column] = Math.max(widths[column], Printable.width(Printable.of(value)));
      }
    }
  }

  /** A row whose last cells are empty ends without their padding. */
  @Override
  public String row(String... values) {
    String row = RowStyle.super.row(values);
    return values.length == widths.length && values[values.length - 1].isEmpty()
        ? row.stripTrailing() + "\n"
        : row;
  }

  /** A whole table of two columns. */
  public static String pairs(
      String leftName, List<String> left, String rightName, List<String> right) {
    TableStyle table = new TableStyle(List.of(leftName, rightName), List.of(left, List.of()));
    StringBuilder text = new StringBuilder(table.opening());
    for (int row = 0; row < left.size(); row++) {
      text.append(table.row(left.get(row), right.get(row)));
    }
    return text.toString();
  }

  @Override
  public String opening() {
    String[] lines = new String[widths.length];
    for (int column = 0; column < widths.length; column++) {
      lines[column] = "-".repeat(widths[column]);
    }
    return row(names.toArray(new String[0])) + row(lines);
  }

  @Override
  public String cell(int column, String value) {
    String text = Printable.of(value);
    return column == widths.length - 1
        ? text + "\n"
        : text + " ".repeat(Math.max(0, widths[column] - Printable.width(text)) + GAP);
  }
}

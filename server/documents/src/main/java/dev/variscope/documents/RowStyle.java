package dev.variscope.documents;

import dev.variscope.v1.ListingTrailer;

/**
 * How a format spells rows. A cell's text depends on its column and value alone, so a writer can
 * encode each once, and a row is its cells joined with nothing between them.
 */
public interface RowStyle {
  /** What stands before the first row. */
  String opening();

  /** A value with the punctuation around it, and in the last column with the row's end. */
  String cell(int column, String value);

  /** What stands between two rows. */
  default String separator() {
    return "";
  }

  /** What follows the last row of a listing that did not break off. */
  default String closing(ListingTrailer trailer) {
    return "";
  }

  /** A whole row. */
  default String row(String... values) {
    StringBuilder row = new StringBuilder();
    for (int column = 0; column < values.length; column++) {
      row.append(cell(column, values[column]));
    }
    return row.toString();
  }
}

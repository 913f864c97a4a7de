package dev.variscope.engine.model;

import org.jspecify.annotations.Nullable;

/**
 * Where something stands in a source.
 *
 * @param file the name under which the user knows the source: a path, or {@code --where}
 * @param part the sheet and cell of a workbook, such as {@code Rules!B3}; empty for text
 * @param line counted from 1, or 0 when unknown
 * @param column counted from 1, or 0 when unknown
 */
public record Place(String file, String part, int line, int column) {
  /** A place in a text. */
  public Place(String file, int line, int column) {
    this(file, "", line, column);
  }

  /** A source as a whole. */
  public static Place of(String file) {
    return new Place(file, 0, 0);
  }

  @Override
  public String toString() {
    if (!part.isEmpty()) {
      return file + ":" + part;
    }
    return file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
  }

  // Written out, as a record's own take long to link and every command needs these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place that
        && line == that.line
        && column == that.column
        && file.equals(that.file)
        && part.equals(that.part);
  }

  @Override
  public int hashCode() {
    return ((file.hashCode() * 31 + part.hashCode()) * 31 + line) * 31 + column;
  }
}

package dev.variscope.documents;

import java.util.List;

/** An object a line, from variable to value. */
public record JsonLinesStyle(List<String> names) implements RowStyle {
  @Override
  public String opening() {
    return "";
  }

  @Override
  public String cell(int column, String value) {
    return member(column, value) + (column == names.size() - 1 ? "\n" : "");
  }

  /** A cell's part of its row's object. */
  public String member(int column, String value) {
    return (column == 0 ? "{" : ",")
        + Json.quote(names.get(column))
        + ":"
        + Json.quote(value)
        + (column == names.size() - 1 ? "}" : "");
  }
}

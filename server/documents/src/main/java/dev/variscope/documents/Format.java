package dev.variscope.documents;

import java.util.Locale;

/** The ways to write an answer. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  JSONL,
  MD,
  XLSX,
  HTML;

  /** Whether this is a document for people, which is written from a page. */
  public boolean isDocument() {
    return this == MD || this == XLSX || this == HTML;
  }

  /** The format that a file's extension names, or else the table. */
  public static Format ofFile(String fileName) {
    for (Format format : values()) {
      if (fileName.toLowerCase(Locale.ROOT).endsWith("." + format)) {
        return format;
      }
    }
    return TABLE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package dev.variscope.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A picture in a document. */
public interface Figure {
  /** Adds a {@code figure} element. */
  void write(Text html);

  default String html() {
    StringBuilder all = new StringBuilder();
    Text html = new Text((bytes, length) -> all.append(new String(bytes, 0, length, UTF_8)));
    write(html);
    html.flush();
    return all.toString();
  }
}

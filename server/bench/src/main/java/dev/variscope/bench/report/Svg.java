package dev.variscope.bench.report;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The shapes that the charts are made of. */
final class Svg {
  private Svg() {}

  static void save(Path file, int width, int height, CharSequence shapes) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.writeString(
          file,
          format(
                  "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
                  width, height)
              + format("<rect width='100%%' height='100%%' fill='white'/>")
              + shapes
              + "</svg>\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String line(int x1, int y1, int x2, int y2) {
    return format("<path d='M%d %dL%d %d' stroke='#e4e4e4'/>", x1, y1, x2, y2);
  }

  static String text(int x, int y, String anchor, String text) {
    return format(
        "<text x='%d' y='%d' text-anchor='%s'>%s</text>",
        x, y, anchor, text.replace("&", "&amp;").replace("<", "&lt;"));
  }

  @FormatMethod
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values) + "\n";
  }
}

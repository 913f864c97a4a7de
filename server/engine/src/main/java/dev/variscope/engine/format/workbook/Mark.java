package dev.variscope.engine.format.workbook;

import dev.variscope.engine.format.input.Matching;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a cell of a matrix can say. */
enum Mark {
  CROSS("x", "×"),
  TICK("✓", "✔", "☑", "√", "✅"),
  YES("1", "yes", "y", "true", "ok", "●", "•", "+"),
  NO("-", "–", "—", "0", "no", "n", "false", "n/a"),
  /** A sign that means "not possible", and so is ambiguous on a sheet of forbidden combinations. */
  REFUSAL("✗", "✘", "❌");

  private final Pattern spellings;

  Mark(String... spellings) {
    this.spellings =
        Pattern.compile(
            Arrays.stream(spellings).map(Pattern::quote).collect(Collectors.joining("|")));
  }

  /** Null for any other text. */
  static @Nullable Mark of(String text) {
    String key = Matching.key(text).replace("\uFE0F", "");
    return Arrays.stream(values())
        .filter(mark -> mark.spellings.matcher(key).matches())
        .findFirst()
        .orElse(null);
  }

  static boolean isMark(String text) {
    return of(text) != null;
  }
}

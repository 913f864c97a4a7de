package dev.variscope.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * What {@code variscope.cmd} and the program agree on. The arguments come in a variable of the
 * environment, since {@code java.exe} would spoil those outside the ANSI code page and expand
 * wildcards.
 */
final class WindowsLauncher {
  /** It tells the program's exit codes from those of a JVM that does not start. */
  static final int EXIT_OFFSET = 100;

  private WindowsLauncher() {}

  static boolean isUsed() {
    return Boolean.getBoolean("variscope.cmd");
  }

  static String[] arguments() {
    return split(System.getenv().getOrDefault("VARISCOPE_ARGUMENTS", ""));
  }

  /** Splits a command line as Microsoft's C runtime does. */
  static String[] split(String line) {
    List<String> words = new ArrayList<>();
    for (int at = 0; at < line.length(); at++) {
      StringBuilder word = new StringBuilder();
      int start = at;
      int backslashes = 0;
      for (boolean quoted = false;
          at < line.length() && (quoted || " \t".indexOf(line.charAt(at)) < 0);
          at++) {
        char next = line.charAt(at);
        if (next != '"') {
          word.append(next);
        } else {
          word.setLength(word.length() - (backslashes + 1) / 2);
          if (backslashes % 2 == 1) {
            word.append('"');
          } else if (quoted && line.startsWith("\"\"", at)) {
            word.append(line.charAt(++at));
          } else {
            quoted = !quoted;
          }
        }
        backslashes = next == '\\' ? backslashes + 1 : 0;
      }
      if (at > start) {
        words.add(word.toString());
      }
    }
    return words.toArray(String[]::new);
  }
}

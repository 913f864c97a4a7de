package dev.variscope.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A test of commands on files that it writes itself. */
abstract class InFolder {
  @TempDir Path folder;

  /** Writes the lines of a file, and returns its path. */
  String file(String name, String... lines) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), String.join("\n", lines) + "\n").toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs a command for CSV, and gives its output without quotes around empty cells and with paths
   * from the folder.
   */
  Run csv(Object... words) {
    return run(Stream.concat(Stream.of(words), Stream.of("--format", "csv")).toArray());
  }

  Run run(Object... words) {
    Run run = Run.of(words);
    return new Run(
        run.exit(),
        run.out().replace(folder + "/", "").replaceAll("(?m)(?<=^|,)\"\"(?=,|$)", ""),
        run.err().replace(folder + "/", ""));
  }
}

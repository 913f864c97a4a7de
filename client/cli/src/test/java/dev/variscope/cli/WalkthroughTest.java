package dev.variscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands of the week on the truck range, and holds them to the outputs shown. */
class WalkthroughTest {
  private static final Path ROOT = Path.of(System.getProperty("variscope.root"));
  private static final Pattern COMMAND =
      Pattern.compile("(?ms)^\\$ \\./variscope ([^\\n]*)\\n(.*?)(?=^\\$ |^```)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  @TempDir Path folder;

  static Stream<String[]> commands() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/walkthrough.md"));
    return COMMAND
        .matcher(page)
        .results()
        .map(found -> new String[] {found.group(1), found.group(2)});
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void printsWhatThePageShows(String command, String shown) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("testdata"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(ROOT.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    Object[] words =
        WORD.matcher(command)
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
            .map(word -> word.startsWith("testdata/") ? folder.resolve(word).toString() : word)
            .toArray();
    Run run = Run.of(words);
    assertThat((run.out() + run.err()).replace(folder + "/", "")).isEqualTo(shown);
  }
}

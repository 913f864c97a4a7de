package dev.variscope.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final Path SOURCES =
      Path.of(
          System.getProperty("variscope.root"),
          "server/service/src/main/java/dev/variscope/service");
  private static final Pattern IMPORT =
      Pattern.compile("import (?:static )?dev\\.variscope\\.service\\.([a-z]*)");

  /** The empty name is the top package. */
  private static final Map<String, Set<String>> USES =
      Map.ofEntries(
          Map.entry("web", Set.of("", "call")),
          Map.entry("admission", Set.of("call")),
          Map.entry(
              "",
              Set.of(
                  "admission",
                  "document",
                  "model",
                  "query",
                  "structure",
                  "catalog",
                  "call",
                  "store")),
          Map.entry("document", Set.of("query", "listing", "catalog", "call")),
          Map.entry("model", Set.of("catalog", "call", "store")),
          Map.entry("query", Set.of("listing", "catalog", "call")),
          Map.entry("structure", Set.of("catalog", "call")),
          Map.entry("listing", Set.of("catalog", "call")),
          Map.entry("catalog", Set.of("call", "store")),
          Map.entry("call", Set.of("store")),
          Map.entry("store", Set.of()));

  @Test
  void eachPackageUsesOnlyThoseBelowIt() throws IOException {
    Map<String, Set<String>> uses = new HashMap<>();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String own = SOURCES.relativize(file.getParent()).toString();
        Set<String> used = uses.computeIfAbsent(own, name -> new HashSet<>());
        IMPORT.matcher(Files.readString(file)).results().forEach(found -> used.add(found.group(1)));
        used.remove(own);
      }
    }
    assertThat(uses).isEqualTo(USES);
  }

  @Test
  void theServiceReachesTheSolversOnlyThroughQuestions() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file))
            .as(file.toString())
            .doesNotContain("dev.variscope.engine.solve", "Inquiry");
      }
    }
  }
}

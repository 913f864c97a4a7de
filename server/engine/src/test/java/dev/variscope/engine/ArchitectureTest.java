package dev.variscope.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.variscope.engine");

  /** The door and the questions are one layer, since the door's older methods ask them. */
  private static final Map<String, List<String>> PACKAGES =
      Map.of("question", List.of("question..", "query", "explain"));

  /**
   * For each package the others that it may use, from the table in the docs. All may use the first
   * two.
   */
  private static Map<String, String> flow() throws IOException {
    Map<String, String> flow = new HashMap<>(Map.of("control", "", "model", ""));
    String page =
        Files.readString(Path.of(System.getProperty("variscope.root"), "docs", "architecture.md"));
    String table = page.substring(page.indexOf("| package | job | may use |"));
    Pattern.compile("(?m)^\\| `([\\w.]+)` \\|[^|]*\\|([^|]*)\\|$")
        .matcher(table.substring(0, table.indexOf("\n\n")))
        .results()
        .forEach(
            row ->
                flow.putIfAbsent(
                    row.group(1), ("control model" + row.group(2).replace(",", "")).strip()));
    return flow;
  }

  @Test
  void dataFlowsOneWayAsTheDocsSay() throws IOException {
    Map<String, String> flow = flow();
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer : flow.keySet()) {
      layers =
          layers
              .layer(layer)
              .definedBy(
                  PACKAGES.getOrDefault(layer, List.of(layer + "..")).stream()
                      .flatMap(
                          name ->
                              Stream.of(
                                  "dev.variscope.engine." + name,
                                  "dev.variscope.engine.solve." + name))
                      .toArray(String[]::new));
    }
    for (Map.Entry<String, String> entry : flow.entrySet()) {
      var layer = layers.whereLayer(entry.getKey());
      layers =
          entry.getValue().isEmpty()
              ? layer.mayNotAccessAnyLayer()
              : layer.mayOnlyAccessLayers(entry.getValue().split(" ", -1));
    }
    layers
        .ensureAllClassesAreContainedInArchitectureIgnoring("dev.variscope.engine.solve")
        .check(ENGINE);
  }

  @Test
  void theEngineKnowsNothingOfTransportOrStorage() {
    // Program finds its own jar, whose place is a URL.
    noClasses()
        .that()
        .doNotHaveSimpleName("Program")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.grpc..", "com.google.protobuf..", "java.sql..", "java.net..")
        .check(ENGINE);
  }

  @Test
  void sat4jStaysAfterOneClass() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.Solver(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.sat4j..")
        .check(ENGINE);
  }
}

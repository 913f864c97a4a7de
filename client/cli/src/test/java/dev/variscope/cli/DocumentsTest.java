package dev.variscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Markdown, HTML and workbooks, from single commands and from reports. */
class DocumentsTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeAModelOfHostileNames() throws IOException {
    model =
        Files.writeString(
            folder.resolve("m.vs"),
            """
        variable "<b>": "<script>alert(1)</script>", "a|b", "=1+1", "_x0041_", "[x](http://h)"
        variable n: -1, 7
        rule "<i>": n = 7 -> "<b>" = "a|b"
        """);
  }

  private static String part(Path workbook, String name) throws IOException {
    try (ZipFile zip = new ZipFile(workbook.toFile())) {
      ZipEntry entry = zip.getEntry(name);
      return entry == null ? "" : new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
    }
  }

  private static String sheets(Path workbook) throws IOException {
    StringBuilder all = new StringBuilder();
    for (int sheet = 1; sheet < 10; sheet++) {
      all.append(part(workbook, "xl/worksheets/sheet" + sheet + ".xml"));
    }
    return all.toString();
  }

  private Run report(String yaml, Object... flags) throws IOException {
    return Run.of(
        "report",
        Files.writeString(folder.resolve("r.yaml"), yaml),
        Stream.of(flags).map(Object::toString).toArray(String[]::new));
  }

  @Test
  void namesStayTextInEveryFormat() throws IOException {
    String yaml =
        "title: <u>\nmodel: m.vs\nscopes: {name: '<s>/[''', variables: ['<b>', n]}\noutputs: [r.html, r.md, r.xlsx, r.csv]\n";
    assertThat(report(yaml).exit()).isZero();
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("&lt;script&gt;alert(1)", "Which values go together")
        .doesNotContain("<script", "<b>", "<u>", "<s>");
    assertThat(Files.readString(folder.resolve("r.md")))
        .contains("| a\\|b | -1 |", "\\<script\\>", "\\[x\\](http\\://h)");
    assertThat(Files.readString(folder.resolve("r--s-.csv"))).contains("'=1+1,-1\n");
    Path workbook = folder.resolve("r.xlsx");
    assertThat(sheets(workbook)).contains(">=1+1<", "_x005F_x0041_");
    assertThat(part(workbook, "xl/worksheets/sheet2.xml"))
        .contains("<v>-1</v>", "<autoFilter ref=\"A1:B7\"", "state=\"frozen\"")
        .doesNotContain("<f>");
  }

  @Test
  void aCsvReportToADeviceHasNoFilesBesideIt() throws IOException {
    Path device = Files.createSymbolicLink(folder.resolve("out.csv"), Path.of("/dev/null"));
    assertThat(report("model: m.vs\nscopes: [{variables: n}]", "-o", device.toString()).exit())
        .isZero();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.vs", "r.yaml", "out.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list M --scope n",
        "count M",
        "check M --witness",
        "values M",
        "explain M",
        "info M",
        "symmetries M",
        "diff M M --scope n",
        "check M --requests R"
      })
  void everyCommandWritesDocumentsThatNameTheModel(String command) throws IOException {
    Path requests = Files.writeString(folder.resolve("q.csv"), "n\n7\n");
    String[] words =
        Stream.of(command.split(" "))
            .map(
                word ->
                    word.equals("M")
                        ? model.toString()
                        : word.equals("R") ? requests.toString() : word)
            .toArray(String[]::new);
    String digest =
        Run.of("info", model).out().lines().findFirst().orElseThrow().replaceAll(".* ", "");
    assertThat(Run.of(words, "--format", "md").out()).contains(digest).matches("(?s)# .* rows?\n");
    assertThat(Run.of(words, "--format", "html").out()).contains(digest).endsWith("</html>\n");
    assertThat(Run.of(words, "-o", folder.resolve("a.xlsx")).exit()).isZero();
    assertThat(sheets(folder.resolve("a.xlsx"))).contains(digest);
  }

  @Test
  void aDocumentThatALimitCutsSaysSo() throws IOException {
    assertThat(Run.of("list", model, "--scope", "n", "--limit", "1", "--format", "html").out())
        .contains("incomplete: the limit");
    Run.of("list", model, "--scope", "n", "--limit", "1", "-o", folder.resolve("a.xlsx"));
    assertThat(sheets(folder.resolve("a.xlsx"))).contains("incomplete: the limit");
  }

  @Test
  void aSpreadsheetExtensionThatNamesNoFormatGetsAWarning() {
    Path file = folder.resolve("a.xls");
    assertThat(Run.of("count", model, "-o", file).err()).contains("a.xls: this will be plain text");
    assertThat(Run.of("count", model, "-o", file, "--format", "csv").err()).isEmpty();
  }

  @Test
  void aReportSaysWhenItsFilterMayBeWhatRulesADesignOut() throws IOException {
    Files.writeString(folder.resolve("two.vs"), "variable n: 1..2\n");
    Files.writeString(folder.resolve("d.csv"), "n\n1\n2\n");
    String yaml = "model: two.vs\nscopes: [{variables: n, designs: d.csv%s}]\n";
    String filtered = yaml.formatted(", where: n = 1");
    String note = "n: 1 design is for products outside the filter";
    for (String format : List.of("table", "md", "html")) {
      assertThat(report(filtered, "--format", format).out()).containsOnlyOnce(note);
    }
    report(filtered, "-o", folder.resolve("a.xlsx"));
    assertThat(sheets(folder.resolve("a.xlsx"))).contains(note);
    assertThat(report(filtered, "--format", "csv").err()).contains("note: " + note);
    assertThat(report(yaml.formatted("")).out()).contains("Coverage").doesNotContain("the filter");
  }

  @Test
  void rowsBeyondASheetGoOnInTheNext() throws IOException {
    Path wide =
        Files.writeString(folder.resolve("w.vs"), "variable a: 1..1024\nvariable b: 1..1024\n");
    Path workbook = folder.resolve("w.xlsx");
    assertThat(Run.of("list", wide, "--scope", "a,b", "-o", workbook).exit()).isZero();
    assertThat(part(workbook, "xl/workbook.xml")).contains("Valid combinations (2)");
    assertThat(part(workbook, "xl/worksheets/sheet1.xml")).contains("ref=\"A1:B1048576\"");
    assertThat(part(workbook, "xl/worksheets/sheet2.xml"))
        .containsPattern("(?s)r=\"A2\"[^>]*><v>1024</v>.*r=\"B2\"[^>]*><v>1024</v>")
        .doesNotContain("r=\"A3\"");
  }

  @Test
  void equalInputGivesEqualReportsWhereverItLies() throws IOException {
    String yaml = "model: m.vs\nscopes:\n  - variables: <b>, n\n";
    Path other = Files.createDirectory(folder.resolve("other"));
    Files.copy(model, other.resolve("m.vs"));
    for (String format : List.of("html", "md", "json", "table")) {
      assertThat(
              Run.of(
                  "report", Files.writeString(other.resolve("r.yaml"), yaml), "--format", format))
          .isEqualTo(report(yaml, "--format", format));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "old.vs, all.csv, any, 1",
    "old.vs, all.csv, gap, 0",
    "old.vs, all.csv, change, 1",
    "m.vs, some.csv, gap, 1",
    "m.vs, some.csv, change, 0",
    "m.vs, all.csv, any, 0",
    "old.vs, some.csv, none, 0"
  })
  void theExitCodeTellsAChangeFromAGap(String baseline, String designs, String failOn, int exit)
      throws IOException {
    Files.writeString(folder.resolve("old.vs"), "variable n: 7\n");
    Files.writeString(folder.resolve("all.csv"), "n\n*\n");
    Files.writeString(folder.resolve("some.csv"), "n\n7\n");
    String yaml =
        "model: m.vs\nbaseline: %s\nscopes: [{variables: n, designs: %s}]\n"
            .formatted(baseline, designs);
    assertThat(report(yaml, "--fail-on", failOn).exit()).isEqualTo(exit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      modle: m.vs                                               | r.yaml:2:1:  | "model"
      model: m.vs                                               | r.yaml:1:1:  | "scopes" is missing
      model: m.vs/model: m.vs                                   | r.yaml:3:1:  | repeated
      scopes:/  - variables: n/   where: n = 7                  | r.yaml:4:4:  | indentation
      model: [m.vs                                              | r.yaml:      | not YAML
      model: m.vs/scopes: [{variables: n}, {variables: [n, k]}] | r.yaml:3:    | unknown variable "k"
      model: m.vs/scopes: [{variables: n, where: n = 8}]        | r.yaml:3:    | "8"
      model: m.vs/scopes: [{variables: n}, {variables: n}]      | r.yaml:3:    | two scopes
      model: m.vs/scopes: [{variables: n, designs: b.csv}]      | b.csv:       | replace an input
      model: none.vs/scopes: [{variables: n}]                   | none.vs:     | no such file
      """)
  void aFaultyReportNamesThePlaceAndWritesNothing(String lines, String place, String cause)
      throws IOException {
    Files.writeString(folder.resolve("b.csv"), "n\n7\n");
    Run run = report("outputs: [a.md, b.csv]\n" + lines.replace('/', '\n'));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(place, cause);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.vs", "r.yaml", "b.csv");
  }
}

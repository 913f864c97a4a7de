package dev.variscope.cli;

import static dev.variscope.cli.Run.CAR;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.variscope.cli.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void listsAnAlignedTable() {
    String table =
        """
        body   transmission
        -----  ------------
        mini   evt
        sedan  manual
        sedan  auto
        suv    manual
        suv    auto
        suv    evt
        """;
    assertThat(Run.of("list", CAR, "--scope", "body,transmission"))
        .isEqualTo(new Run(0, table, ""));
  }

  @Test
  void listsCsvAndJsonLines() {
    String[] list = {"list", CAR, "--scope", "engine, body", "--where", "transmission = evt"};
    assertThat(Run.of(list, "--format", "csv").out())
        .isEqualTo("engine,body\nelectric,mini\nelectric,suv\n");
    assertThat(Run.of(list, "--format", "jsonl").out())
        .isEqualTo(
            """
            {"engine":"electric","body":"mini"}
            {"engine":"electric","body":"suv"}
            """);
  }

  @Test
  void aCutListSaysSoAndItsTokenGivesTheRest() {
    String[] list = {"list", CAR, "--scope", "body", "--format", "json", "--limit", "2"};
    Run first = Run.of((Object) list);
    JsonObject page = json(first);
    String token = page.get("nextPageToken").getAsString();
    assertThat(page.get("rows")).hasToString("[{\"body\":\"mini\"},{\"body\":\"sedan\"}]");
    assertThat(page.get("complete").getAsBoolean()).isFalse();
    assertThat(first.exit()).isZero();
    assertThat(first.err()).startsWith("incomplete").endsWith("--page-token " + token + "\n");

    Run second = Run.of(list, "--page-token", token);
    assertThat(json(second).get("rows")).hasToString("[{\"body\":\"suv\"}]");
    assertThat(json(second).get("complete").getAsBoolean()).isTrue();
    assertThat(second.err()).isEmpty();
  }

  @Test
  void noRowsIsAnAnswer() {
    String[] none = {CAR, "--scope", "body", "--where", "body = mini and engine = diesel"};
    assertThat(Run.of("list", none, "--format", "csv")).isEqualTo(new Run(0, "body\n", ""));
    assertThat(json(Run.of("list", none, "--format", "json")).getAsJsonArray("rows")).isEmpty();
    assertThat(Run.of("count", none)).isEqualTo(new Run(0, "0\n", ""));
  }

  @Test
  void countsAsDigitsOrAsAJsonString() {
    assertThat(Run.of("count", CAR)).isEqualTo(new Run(0, "8\n", ""));
    assertThat(json(Run.of("count", CAR, "--format", "json")).get("count")).hasToString("\"8\"");
    Run run = Run.of("count", CAR, "--scope", "body", "--stats", "--algorithm", "extend");
    assertThat(run.out()).isEqualTo("3\n");
    assertThat(run.err()).contains("algorithm: extend", "solver calls: ");
  }

  @Test
  void checksWithAnExitCodeAndAWitness() {
    assertThat(Run.of("check", CAR, "--where", "body = mini")).isEqualTo(new Run(0, "valid\n", ""));
    assertThat(Run.of("check", CAR, "--where", "body = mini and engine = diesel", "--witness"))
        .isEqualTo(new Run(1, "invalid\n", ""));
    String[] mini = {"check", CAR, "--where", "body = mini", "--witness"};
    assertThat(Run.of((Object) mini).out())
        .startsWith("valid\n")
        .contains("engine        electric\n");
    assertThat(Run.of(mini, "--format", "csv").out())
        .isEqualTo("result,body,engine,transmission\nvalid,mini,electric,evt\n");
    assertThat(json(Run.of(mini, "--format", "json")).get("witness"))
        .hasToString("{\"body\":\"mini\",\"engine\":\"electric\",\"transmission\":\"evt\"}");
  }

  @Test
  void describesAModel() {
    assertThat(Run.of("info", CAR).out())
        .contains("variables    3\n", "rules        6\n", "body          mini, sedan, suv\n")
        .doesNotContain("compilation");
    JsonObject info = json(Run.of("info", CAR, "--compile", "--format", "json"));
    assertThat(info.getAsJsonObject("compilation").get("state").getAsString()).isEqualTo("ready");
    assertThat(info.getAsJsonArray("variables")).hasSize(3);
  }

  @Test
  void readsAScopeFileAsWindowsWritesIt() throws IOException {
    Path scope =
        Files.writeString(folder.resolve("scope.txt"), "\uFEFFbody\r\n\r\ntransmission\r\n");
    assertThat(Run.of("count", CAR, "--scope-file", scope).out()).isEqualTo("6\n");
  }

  @Test
  void namesStayTextInEveryFormat() throws IOException {
    String model =
        "c 1 =1+1\nc 2 a,\"b\nc 3 x\u001b[2J\nc 4 -1\nc 5 色\np cnf 5 5\n1 0 2 0 3 0 4 0 5 0\n";
    Path scope = Files.writeString(folder.resolve("scope"), "=1+1\na,\"b\nx\u001b[2J\n色\n-1\n");
    Path file = Files.writeString(folder.resolve("odd.cnf"), model);
    String[] list = {"list", file.toString(), "--scope-file", scope.toString(), "--format"};

    assertThat(Run.of(list, "csv").out()).startsWith("'=1+1,\"a,\"\"b\",x\u001b[2J,色,-1\n");
    assertThat(Run.in(true, Map.of("TERM", "dumb"), list, "csv").out()).doesNotContain("\u001b");
    assertThat(Run.of(list, "table").out()).startsWith("=1+1   a,\"b   x\\u001b[2J  色     -1\n");
    assertThat(Run.of(list, "jsonl").out()).doesNotContain("\u001b");
    assertThat(json(Run.of(list, "jsonl")).keySet())
        .containsExactlyElementsOf(Files.readAllLines(scope));
    assertThat(Run.of("list", file, "--scope", "x\u001b[2K").err())
        .doesNotContain("\u001b")
        .contains("[2K");
  }

  @Test
  void writesLongListsOfWideCellsWhole() throws IOException {
    Path file =
        Files.writeString(folder.resolve("wide.vs"), "variable a: 1..300\nvariable b: -9..290\n");
    StringBuilder expected = new StringBuilder("a,b\n");
    for (int row = 0; row < 300 * 300; row++) {
      expected.append(row / 300 + 1).append(',').append(row % 300 - 9).append('\n');
    }
    assertThat(Run.of("list", file, "--scope", "a,b", "--format", "csv").out())
        .isEqualTo(expected.toString());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExample(String command) {
    assertThat(Run.of("--help").out()).contains("\n  " + command + " ");
    assertThat(Run.of(command, "--help").out())
        .contains("Example:\n  variscope " + command)
        .isEqualTo(Run.of("help", command).out());
    assertThat(Run.of(command, "--help").out().replaceFirst("(?s).*Example:\n", "").lines())
        .allMatch(example -> example.startsWith("  variscope "));
    assertThat(Run.of("completion").out()).contains("_picocli_variscope_" + command + "()");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    lst m.vs                        | unknown command "lst"; did you mean "list"?
    list m.vs --scop=a              | unknown flag "--scop"; did you mean "--scope"?
    check m.vs --where body = mini  | "=" is one argument too many; put a value that has spaces in quotes
    """)
  void aStrayWordIsToldForWhatItIs(String line, String message) {
    Run run = Run.of((Object) line.split(" ", -1));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).startsWith(message);
  }

  static Set<String> commands() {
    return Commands.parser("").getSubcommands().keySet();
  }

  @Test
  void aPartOfAListingSaysInJsonWhichPartItIs() {
    String[] list = {"list", Run.CAR, "--scope", "body", "--format", "json"};
    assertThat(json(Run.of(list, "--shard", "2/3")).get("shard").getAsString()).isEqualTo("2/3");
    JsonObject first = json(Run.of(list, "--limit", "1"));
    assertThat(first.keySet()).doesNotContain("shard", "pageToken");
    String token = first.get("nextPageToken").getAsString();
    assertThat(json(Run.of(list, "--page-token", token)).get("pageToken").getAsString())
        .isEqualTo(token);
  }

  @Test
  void theClassListTrainingOfTheLauncherSucceeds() throws IOException {
    assertThat(ClassListTraining.run(folder)).isEmpty();
  }

  private static JsonObject json(Run run) {
    return JsonParser.parseString(run.out()).getAsJsonObject();
  }
}

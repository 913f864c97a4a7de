package dev.variscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Terminal;
import dev.variscope.service.NetworkServer;
import dev.variscope.service.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Runs the common commands on a tiny model of each format. The launcher archives the classes that
 * this loads, which shortens every later start.
 */
final class ClassListTraining {
  /** Each has the variables a and b. */
  private static final Map<String, String> MODELS =
      Map.of(
          "model.vs",
          """
          variable a: 1..3
          variable b: 1..3
          variable c
          variable d: low, high
          attribute price
            c: 10.50
            d = high: 5
          rule "sum": c -> a + b <= 4
          allow "pairs" (a, b)
            1, *
            2, {1, 2}
          """,
          "model.cnf",
          "c 1 a\nc 2 b\np cnf 3 2\n1 -2 3 0\n2 3 0\n",
          "model.uvl",
          "features\n  r\n    optional\n      a\n      b\n    alternative\n      c\n      d\nconstraints\n  a => b | !c\n",
          "model.xml",
          """
          <instance>
          <domains nbDomains="1"><domain name="d" nbValues="3">1..3</domain></domains>
          <variables nbVariables="2">
          <variable name="a" domain="d"/><variable name="b" domain="d"/></variables>
          <relations nbRelations="1">
          <relation name="r" arity="2" nbTuples="2" semantics="supports">1 1|2 3</relation>
          </relations>
          <constraints nbConstraints="1">
          <constraint name="c" arity="2" scope="a b" reference="r"/></constraints>
          </instance>
          """);

  private final Terminal silent;
  private final List<String> failed = new ArrayList<>();

  private ClassListTraining(Path folder) {
    silent =
        new Terminal(
            OutputStream.nullOutputStream(),
            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8),
            false,
            false,
            Map.of("XDG_CACHE_HOME", folder.toAbsolutePath().toString()));
  }

  /** Takes a folder for its files. */
  public static void main(String[] args) throws IOException {
    // Main asks this first, and a class that is not archived would make it wait for the jar.
    var unused = WindowsLauncher.isUsed();
    System.exit(run(Path.of(args[0])).isEmpty() ? Exit.DONE : Exit.UNFINISHED);
  }

  /** Rehearses, and returns the commands that failed. */
  static List<String> run(Path folder) throws IOException {
    ClassListTraining training = new ClassListTraining(folder);
    String output = folder.resolve("rows.csv").toString();
    String requests = Files.writeString(folder.resolve("requests.csv"), "a,b\n,\n").toString();
    for (var model : MODELS.entrySet()) {
      String file = Files.writeString(folder.resolve(model.getKey()), model.getValue()).toString();
      for (String algorithm : List.of("auto", "dnnf", "extend", "blocking")) {
        training.play("list", file, "--scope", "a,b", "--algorithm", algorithm, "--limit", "1");
        training.play("count", file, "--algorithm", algorithm, "--stats");
      }
      training.play("list", file, "--scope", "a", "--witness", "-o", output, "--timeout", "1m");
      training.play("list", file, "--scope", "a", "--format", "json");
      training.play("count", file, "--scope", "b", "--where", "a = a");
      training.play("check", file, "--witness");
      training.play("check", file, "--requests", requests, "--format", "csv");
      training.play("values", file);
      training.play("explain", file);
      training.play("list", file, "--scope", "a,b", "--compact");
      training.play("diff", file, file, "--scope", "a,b");
      training.play("symmetries", file);
      training.play("info", file);
      training.play("sample", file, "--strength", "2", "--rounds", "5", "-o", output);
      training.play("lint", file, "--fail-on", "none");
      training.play("repair", file, "--where", "a = a");
      training.play("complete", file, "--orders", requests);
      training.play("demand", file, "--orders", requests, "--scope", "a");
    }
    // Only a large model is cached, so the first command writes what the others read.
    StringBuilder chain = new StringBuilder("p cnf 600 599\n");
    IntStream.range(1, 600)
        .forEach(at -> chain.append(at).append(" -").append(at + 1).append(" 0\n"));
    String large = Files.writeString(folder.resolve("large.cnf"), chain).toString();
    String scope =
        Files.writeString(folder.resolve("scope.txt"), "1\n70\n90\n110\n130\n150\n170\n190\n210\n")
            .toString();
    training.play("count", large, "--scope-file", scope);
    training.play("check", large, "--where", "\"1\"");
    training.play("list", large, "--scope", "1,300");
    String priced = folder.resolve("model.vs").toString();
    String workbook = folder.resolve("model.xlsx").toString();
    training.play("convert", priced, "--to", "xlsx", "-o", workbook);
    training.play("best", workbook, "--minimize", "price");
    training.play("list", priced, "--scope", "d", "--range", "price");
    try (NetworkServer server = new NetworkServer(Settings.loopback(""))) {
      String file = folder.resolve("model.vs").toString();
      training.play("list", file, "--scope", "a", "--where", "b = 1", "--server", server.address());
    }
    return training.failed;
  }

  private void play(String... args) {
    if (Main.run(silent, args) != Exit.DONE) {
      failed.add(String.join(" ", args));
    }
  }
}

package dev.variscope.bench;

import static dev.variscope.engine.control.Cancellation.NEVER;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.variscope.bench.cases.Corpus;
import dev.variscope.bench.measure.Folders;
import dev.variscope.bench.measure.Processes;
import dev.variscope.bench.measure.Timing;
import dev.variscope.bench.peers.Counter;
import dev.variscope.bench.peers.Problem;
import dev.variscope.bench.peers.Sat4j;
import dev.variscope.bench.report.Report;
import dev.variscope.engine.export.DimacsWriter;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.format.Names;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.query.Query;
import java.io.File;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Wide scopes and hard models against model counters, and the SAT path against plain Sat4j. */
final class CountersBenchmark {
  private static final Duration LIMIT = Duration.ofSeconds(Long.getLong("variscope.limit", 20));
  private static final List<String> HARD =
      List.of(
          "ecos-i386pc.dimacs",
          "freebsd.dimacs",
          "mercedes-C163_FW.cnf",
          "mercedes-C215_FC.cnf",
          "erp.dimacs");

  private CountersBenchmark() {}

  /** The scopes in {@code cases/wide}, each in a file that is named after its model. */
  static void wide(Corpus corpus) {
    Report.header("scope", "best peer ms", "cold ms", "peer / cold", "loaded ms", "peer / loaded");
    List<Double> cold = new ArrayList<>();
    List<Double> loaded = new ArrayList<>();
    for (File file :
        Stream.of(
                Objects.requireNonNullElse(
                    corpus.cases().resolve("wide").toFile().listFiles(), new File[0]))
            .sorted()
            .toList()) {
      String stem = file.getName().substring(0, file.getName().lastIndexOf('-'));
      String name =
          Stream.of(".dimacs", ".cnf", ".uvl")
              .map(stem::concat)
              .filter(any -> Files.exists(corpus.file(any)))
              .findFirst()
              .orElseThrow();
      Model model = corpus.model(name);
      Query query =
          new Query(
              Names.scope(model, corpus.lines("wide/" + file.getName()), Place.of(name)),
              Formula.TRUE,
              Algorithm.AUTO);
      try (Engine engine = Engine.load(model, NEVER)) {
        BigInteger count = engine.count(query, NEVER).value();
        double warm =
            Timing.medianMillis(
                5,
                () -> {
                  engine.forgetSlices();
                  engine.count(query, NEVER);
                });
        double process =
            Timing.millis(
                () ->
                    Processes.run(
                        List.of(
                            "env",
                            "JAVA_OPTS=-Xmx1g",
                            Folders.inCheckout("variscope").toString(),
                            "count",
                            corpus.file(name).toString(),
                            "--scope-file",
                            file.toString(),
                            "--no-cache"),
                        LIMIT.multipliedBy(10)));
        double peer = bestPeer(model, query.scope(), count);
        cold.add(peer / process);
        loaded.add(peer / warm);
        Report.row(
            Corpus.stem(file.getName()),
            shown(peer),
            process,
            shown(peer / process),
            warm,
            shown(peer / warm));
      }
    }
    Report.row(
        "**geometric mean**",
        "",
        "",
        shown(Timing.geometricMean(cold)),
        "",
        shown(Timing.geometricMean(loaded)));
  }

  static void whole(Corpus corpus) {
    Report.header("model", "best peer ms", "ms, compiling included", "peer / ours");
    for (String name : HARD) {
      Model model = corpus.model(name);
      BigInteger[] count = {BigInteger.ZERO};
      double ours =
          Timing.medianMillis(
              1,
              () -> {
                try (Engine engine = Engine.load(model, NEVER)) {
                  count[0] =
                      engine
                          .count(new Query(List.of(), Formula.TRUE, Algorithm.AUTO), NEVER)
                          .value();
                }
              });
      double peer = bestPeer(model, List.of(), count[0]);
      Report.row(Corpus.stem(name), shown(peer), ours, shown(peer / ours));
    }
  }

  /** The values of all variables after one choice, and satisfiability checks on random clauses. */
  static void sat(Corpus corpus) {
    Report.header("case", "Sat4j ms", "ms", "Sat4j / ours");
    for (String name : List.of("linux-2.6.33.dimacs", "coreboot.uvl")) {
      Model model = corpus.model(name);
      DimacsWriter cnf = new DimacsWriter(model, NEVER);
      Sat4j peer = new Sat4j(new Problem(model, List.of()));
      int chosen =
          IntStream.range(model.productSize() / 2, model.productSize())
              .filter(variable -> peer.solve(new int[] {cnf.literal(variable, 1)}))
              .findFirst()
              .orElseThrow();
      // Every hundredth variable stands for the others.
      double each =
          100
              * Timing.millis(
                  () ->
                      IntStream.range(0, model.productSize() / 100 * 2)
                          .forEach(
                              at ->
                                  peer.solve(
                                      new int[] {
                                        cnf.literal(chosen, 1), cnf.literal(at / 2 * 100, at % 2)
                                      })));
      try (Engine engine = Engine.load(model, NEVER)) {
        double ours =
            Timing.medianMillis(
                1,
                () ->
                    engine.values(
                        new Query(List.of(), Formula.is(chosen, 1), Algorithm.EXTEND), NEVER));
        Report.row("values of " + Corpus.stem(name), each, ours, each / ours);
      }
    }
    double plain = 0;
    double ours = 0;
    for (int seed = 0; seed < 30; seed++) {
      Model model = randomClauses(new Random(seed), 190);
      plain += Timing.millis(() -> new Sat4j(new Problem(model, List.of())).solve(new int[0]));
      ours +=
          Timing.millis(
              () ->
                  Engine.load(model, NEVER)
                      .check(new Query(List.of(), Formula.TRUE, Algorithm.EXTEND), false, NEVER));
    }
    Report.row("30 checks of random 3-SAT", plain, ours, plain / ours);
  }

  private static Model randomClauses(Random random, int variables) {
    int clauses = (int) (4.26 * variables);
    String text =
        Stream.generate(
                () ->
                    random.ints(1, variables + 1).distinct().limit(3).boxed().toList().stream()
                        .map(variable -> (random.nextBoolean() ? "-" : "") + variable)
                        .collect(Collectors.joining(" ", "", " 0\n")))
            .limit(clauses)
            .collect(Collectors.joining());
    return Models.read(
        "random.cnf", ("p cnf " + variables + " " + clauses + "\n" + text).getBytes(UTF_8));
  }

  /** The time of the fastest peer that is there, or NaN. */
  private static double bestPeer(Model model, List<Integer> scope, BigInteger count) {
    Path cnf = Folders.scratchFile(".cnf", new DimacsWriter(model, NEVER).write(scope));
    return Counter.ALL.stream()
        .filter(Counter::isThere)
        .mapToDouble(peer -> peer.millis(cnf, !scope.isEmpty(), count, LIMIT))
        .min()
        .orElse(Double.NaN);
  }

  private static Object shown(double figure) {
    return Double.isNaN(figure) ? "no peer" : figure;
  }

  static void run(Corpus corpus) {
    Counter.ALL.stream()
        .filter(peer -> !peer.isThere())
        .forEach(
            peer ->
                System.out.println(
                    "skipped: " + peer.name() + "; give its path as -Dvariscope." + peer.name()));
    wide(corpus);
    whole(corpus);
  }
}

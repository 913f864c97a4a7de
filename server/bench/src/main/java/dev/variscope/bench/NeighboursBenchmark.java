package dev.variscope.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.variscope.bench.cases.Corpus;
import dev.variscope.bench.cases.KnownRequests;
import dev.variscope.bench.measure.Folders;
import dev.variscope.bench.measure.Latencies;
import dev.variscope.bench.measure.Processes;
import dev.variscope.bench.report.Report;
import dev.variscope.client.Variscope;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.NetworkServer;
import dev.variscope.service.Settings;
import dev.variscope.service.store.Store;
import dev.variscope.v1.CheckRequest;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Checks on a server with a 1 GB heap, with and without callers who take more than their share. */
public final class NeighboursBenchmark {
  private static final Duration PHASE = Duration.ofSeconds(20);
  private static final int ROUNDS = Integer.getInteger("variscope.rounds", 3);

  private final Corpus corpus;
  private final String address;
  private final KnownRequests requests;
  private final List<CheckRequest> checks;
  private final Map<String, Integer> outcomes = new TreeMap<>();

  private NeighboursBenchmark(Corpus corpus, String address) {
    this.corpus = corpus;
    this.address = address;
    requests = KnownRequests.read(corpus);
    checks = requests.messages();
  }

  /**
   * Without arguments the server, which ends with its standard input; else the neighbours of one.
   */
  public static void main(String[] arguments) throws IOException {
    Logger.getLogger("").setLevel(Level.WARNING);
    if (arguments.length > 0) {
      new Neighbours(new Corpus(Path.of(arguments[0])), arguments[1]).run(PHASE);
      return;
    }
    try (NetworkServer server =
        new NetworkServer(Settings.loopback(Store.inFolder(Folders.scratchFolder())))) {
      System.out.println(server.address());
      System.in.readAllBytes();
    }
  }

  static void run(Corpus corpus) {
    try {
      List<String> command = Processes.java("1g", NeighboursBenchmark.class);
      // As the launcher starts a server.
      command.add(1, "-XX:MaxGCPauseMillis=15");
      Process server =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      try (BufferedReader out = server.inputReader(UTF_8)) {
        new NeighboursBenchmark(corpus, Objects.requireNonNull(out.readLine())).measure();
      } finally {
        server.getOutputStream().close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void measure() throws IOException {
    Latencies alone = new Latencies();
    Latencies beside = new Latencies();
    try (Variscope client = Variscope.to(List.of(address)).retryFor(Duration.ZERO).connect()) {
      client.push(KnownRequests.MODEL, corpus.file(KnownRequests.MODEL));
      client.upload("free", "free.cnf", new ByteArrayInputStream("p cnf 60 0\n".getBytes(UTF_8)));
      check(client, new Latencies(), Cancellation.after(PHASE));
      for (int round = 0; round < ROUNDS; round++) {
        check(client, alone, Cancellation.after(PHASE));
        // In a process of their own, so that their garbage does not pause the clients that check.
        var command =
            Processes.java("2g", NeighboursBenchmark.class, corpus.folder().toString(), address);
        var running =
            CompletableFuture.supplyAsync(() -> Processes.run(command, PHASE.multipliedBy(5)));
        check(client, beside, running::isDone);
        running.join().lines().forEach(outcome -> outcomes.merge(outcome, 1, Integer::sum));
      }
    }
    Report.header("checks", "calls", "p50 ms", "p99 ms", "slowest ms");
    Report.row("alone", alone.count(), alone.millis(0.5), alone.millis(0.99), alone.millis(1));
    Report.row(
        "with neighbours",
        beside.count(),
        beside.millis(0.5),
        beside.millis(0.99),
        beside.millis(1));
    Report.chart("neighbours", "Milliseconds of a check", 2, 3, 4);
    Report.row(
        "ratio",
        "",
        beside.millis(0.5) / alone.millis(0.5),
        beside.millis(0.99) / alone.millis(0.99),
        "");
    Report.header("neighbour and outcome", "calls");
    outcomes.forEach(Report::row);
  }

  /** Eight clients check without a pause. An error or a wrong answer ends the benchmark. */
  private void check(Variscope client, Latencies times, Cancellation over) {
    Runnable caller =
        () -> {
          for (int at = 0; !over.isCancelled(); at = (at + 1) % checks.size()) {
            long start = System.nanoTime();
            requests.verify(at, client.withDeadlineAfter(PHASE).check(checks.get(at)).getValid());
            times.add(System.nanoTime() - start);
          }
        };
    Stream.generate(() -> CompletableFuture.runAsync(caller, work -> new Thread(work).start()))
        .limit(8)
        .toList()
        .forEach(CompletableFuture::join);
  }
}

package dev.variscope.bench;

import dev.variscope.bench.measure.Folders;
import dev.variscope.bench.measure.Processes;
import dev.variscope.bench.measure.Timing;
import dev.variscope.bench.peers.Peers;
import dev.variscope.bench.report.Report;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The smallest question as a whole process, against the launcher of another version. */
final class StartBenchmark {
  private static final Duration LIMIT = Duration.ofMinutes(10);

  private StartBenchmark() {}

  static void run() {
    if (!Peers.announce("release")) {
      return;
    }
    List<String> ours =
        Processes.variscope(
            "list",
            Folders.inCheckout("testdata/car.vs"),
            "--scope",
            "body,transmission",
            "--no-cache");
    List<String> theirs = new ArrayList<>(ours);
    theirs.set(0, Peers.path("release"));
    if (!Processes.run(ours, LIMIT).equals(Processes.run(theirs, LIMIT))) {
      throw new IllegalStateException("the two versions list different rows");
    }
    Timing.Pair millis =
        Timing.alternating(
            31, () -> Processes.run(ours, LIMIT), () -> Processes.run(theirs, LIMIT));
    Report.header("case", "ms", "release ms", "ratio");
    Report.row("a cold `list` on the car", millis.first(), millis.second(), millis.ratio());
  }
}

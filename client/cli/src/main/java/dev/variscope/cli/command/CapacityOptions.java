package dev.variscope.cli.command;

import dev.variscope.cli.session.Failure;
import dev.variscope.service.Capacity;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The flags that bound what a server takes on. */
final class CapacityOptions {
  private static final Capacity STANDARD = Capacity.standard();

  @Option(
      names = "--max-calls",
      order = 90,
      paramLabel = "N",
      description =
          "The listings, counts and other long calls that may be at work at once. Default: 64.")
  int calls = STANDARD.calls();

  @Option(
      names = "--max-checks",
      order = 91,
      paramLabel = "N",
      description = "The checks and other quick calls that may be at work at once. Default: 256.")
  int quickCalls = STANDARD.quickCalls();

  @Option(
      names = "--max-upload",
      order = 92,
      paramLabel = "SIZE",
      converter = Sizes.class,
      description = "The largest file. Default and most: 256m.")
  long uploadBytes = STANDARD.uploadBytes();

  @Option(
      names = "--query-memory",
      order = 93,
      paramLabel = "SIZE",
      converter = Sizes.class,
      description = "The memory of one query. Default: an eighth of the heap, at most 512m.")
  long queryBytes = STANDARD.queryBytes();

  @Option(
      names = "--cache-memory",
      order = 94,
      paramLabel = "SIZE",
      converter = Sizes.class,
      description = "The memory of the loaded models. Default: half of the heap.")
  long cacheBytes = STANDARD.cacheBytes();

  @Option(
      names = "--max-load-time",
      order = 95,
      paramLabel = "TIME",
      converter = Durations.class,
      description = "How long reading and encoding one upload may run. Default: 60s.")
  Duration loadTime = STANDARD.loadTime();

  Capacity read() {
    if (calls < 1 || quickCalls < 1) {
      throw Failure.badInput(
          (calls < 1 ? "--max-calls" : "--max-checks") + ": the number must be positive");
    }
    if (uploadBytes > Capacity.MAX_UPLOAD_BYTES) {
      throw Failure.badInput("--max-upload: the most is 256m");
    }
    return new Capacity(calls, quickCalls, uploadBytes, queryBytes, cacheBytes, loadTime);
  }
}

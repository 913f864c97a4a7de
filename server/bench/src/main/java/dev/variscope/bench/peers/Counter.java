package dev.variscope.bench.peers;

import dev.variscope.bench.measure.Processes;
import dev.variscope.bench.measure.Timing;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A model counter as a process. The property {@code variscope.NAME} gives its path. */
public record Counter(String name, List<String> projectingFlags, List<String> wholeFlags) {
  public static final List<Counter> ALL =
      List.of(
          new Counter("gpmc", List.of("-mode=2"), List.of("-mode=0")),
          new Counter("ganak", List.of(), List.of()),
          new Counter(
              "pd4", List.of("-m", "proj-ddnnf-compiler", "-i"), List.of("-m", "counting", "-i")));

  private static final Pattern COUNT =
      Pattern.compile("(?m)^(?:c s exact arb int|s mc|s) +([0-9]+)$");

  public boolean isThere() {
    return !System.getProperty("variscope." + name, "").isEmpty();
  }

  /** The time of a count, which must be the given one; the limit if it is not done by then. */
  public double millis(Path cnf, boolean projecting, BigInteger expected, Duration limit) {
    List<String> command = new ArrayList<>(List.of(System.getProperty("variscope." + name)));
    command.addAll(projecting ? projectingFlags : wholeFlags);
    command.add(cnf.toString());
    return Timing.millis(
        () ->
            Processes.attempt(command, limit, Set.of(0, 10, 20))
                .ifPresent(
                    output -> {
                      Matcher count = COUNT.matcher(output);
                      if (!count.find() || !new BigInteger(count.group(1)).equals(expected)) {
                        throw new IllegalStateException(name + " has another count for " + cnf);
                      }
                    }));
  }
}

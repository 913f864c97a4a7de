package dev.variscope.bench.measure;

import java.util.Arrays;

/** Wall-clock measurement. */
public final class Timing {
  private Timing() {}

  public static double millis(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  /** The median of some runs, after as many that warm up the JVM. */
  public static double medianMillis(int runs, Runnable work) {
    double[] times = new double[runs];
    for (int run = 0; run < 2 * runs; run++) {
      times[run % runs] = millis(work);
    }
    return median(times);
  }

  /** The medians of two pieces of work, in milliseconds. */
  public record Pair(double first, double second) {
    public double ratio() {
      return first / second;
    }
  }

  /** Times two pieces of work in turn for a few seconds, so that any drift hits both alike. */
  public static Pair alternating(Runnable first, Runnable second) {
    return alternating(
        (int) Math.max(5, Math.min(301, 1500 / (millis(first) + millis(second)))), first, second);
  }

  /** The same with a number of runs, after as many that warm up. */
  public static Pair alternating(int runs, Runnable first, Runnable second) {
    double[] firsts = new double[runs];
    double[] seconds = new double[runs];
    for (int run = 0; run < 2 * runs; run++) {
      firsts[run % runs] = millis(first);
      seconds[run % runs] = millis(second);
    }
    return new Pair(median(firsts), median(seconds));
  }

  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}

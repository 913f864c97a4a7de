package dev.variscope.engine.control;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The cores of the process, which all its long work shares. */
@API(status = INTERNAL)
public final class Cores {
  private static final int COUNT = Runtime.getRuntime().availableProcessors();

  /** Long work holds a permit for each core that it keeps busy. */
  public static final Semaphore PERMITS = new Semaphore(COUNT, true);

  /** Each run of items pays for a solver of its own. */
  private static final int MOST_RUNS = 8;

  private static final AtomicBoolean KEEPS_ONE = new AtomicBoolean();

  private Cores() {}

  /** Keeps one of several cores for quick calls, for the rest of the process. */
  public static void keepOneFree() {
    if (COUNT > 1 && !KEEPS_ONE.getAndSet(true)) {
      PERMITS.acquireUninterruptibly();
    }
  }

  /**
   * Cuts items into runs of at least some length, works on them with the cores that are free, and
   * joins the results in order. The runs do not depend on the cores, so neither does the result.
   */
  public static <T, R> List<R> map(List<T> items, int leastRun, Function<List<T>, List<R>> work) {
    boolean held = PERMITS.tryAcquire();
    try {
      return mapOnOwnCore(items, leastRun, work);
    } finally {
      PERMITS.release(held ? 1 : 0);
    }
  }

  /** Does the same for a caller who holds a permit. */
  public static <T, R> List<R> mapOnOwnCore(
      List<T> items, int leastRun, Function<List<T>, List<R>> work) {
    int count = Integer.highestOneBit(Math.min(MOST_RUNS, items.size() / leastRun));
    if (count <= 1) {
      return items.isEmpty() ? List.of() : work.apply(items);
    }
    List<CompletableFuture<List<R>>> results =
        Stream.generate(CompletableFuture<List<R>>::new).limit(count).toList();
    AtomicInteger next = new AtomicInteger();
    BooleanSupplier takeOne =
        () -> {
          int run = next.getAndIncrement();
          if (run < count) {
            try {
              results
                  .get(run)
                  .complete(
                      work.apply(
                          items.subList(
                              (int) ((long) run * items.size() / count),
                              (int) ((run + 1L) * items.size() / count))));
            } catch (RuntimeException | Error e) {
              results
                  .subList(Math.min(count, next.getAndSet(count)), count)
                  .forEach(skipped -> skipped.completeExceptionally(e));
              results.get(run).completeExceptionally(e);
            }
          }
          return next.get() < count;
        };
    for (int helpers = 1; helpers < count && PERMITS.tryAcquire(); helpers++) {
      DeepStack.start(
          "variscope-helper",
          () -> {
            while (takeOne.getAsBoolean() && !PERMITS.hasQueuedThreads()) {}
            PERMITS.release();
          });
    }
    while (takeOne.getAsBoolean()) {}
    // No helper may outlive the call, even after a failure.
    CompletableFuture.allOf(results.toArray(CompletableFuture[]::new))
        .exceptionally(any -> null)
        .join();
    return results.stream().flatMap(result -> DeepStack.join(result).stream()).toList();
  }
}

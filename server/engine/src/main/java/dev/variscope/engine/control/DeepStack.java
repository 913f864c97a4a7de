package dev.variscope.engine.control;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/** Runs recursion whose depth grows with the input on a thread with room for it. */
@API(status = INTERNAL)
public final class DeepStack {
  /** Address space only: the system commits a page of stack when it is first touched. */
  private static final long BYTES = 512L << 20;

  private static final int SAFE_DEPTH = 600;

  private DeepStack() {}

  /** Starts a daemon thread with a deep stack. */
  public static void start(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, BYTES);
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs work that recurses to the given depth: in place if that is safe, else on a new thread. */
  public static <T> T call(int depth, Supplier<T> work) {
    if (depth <= SAFE_DEPTH) {
      return work.get();
    }
    return join(CompletableFuture.supplyAsync(work, task -> start("variscope-deep", task)));
  }

  /** Waits for the result of another thread, and throws what that threw. */
  static <T> T join(CompletableFuture<T> result) {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e;
    }
  }
}

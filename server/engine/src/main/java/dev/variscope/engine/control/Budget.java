package dev.variscope.engine.control;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Counts the steps and bytes of one computation, and stops it when it is cancelled or too big. The
 * bytes are also charged to the {@link Account} of the work, if it has one.
 */
@API(status = INTERNAL)
public final class Budget {
  private static final long STEPS_BETWEEN_CHECKS = 1 << 14;
  private static final long BYTES_BETWEEN_CHARGES = 1 << 16;

  private final String work;
  private long maxSteps;
  private final long maxBytes;
  private final Cancellation cancellation;
  private @Nullable Budget whole;
  private long reported;
  private boolean mayStopEarly;
  private boolean stopsEarly;
  private long steps;
  private long bytes;
  private long charged;
  private long nextCheck;
  private long milestone = Long.MAX_VALUE;
  private final Deque<Runnable> atMilestone = new ArrayDeque<>(1);

  /** Makes a budget; {@code work} names the computation in the message that ends it. */
  public Budget(String work, long maxSteps, long maxBytes, Cancellation cancellation) {
    this.work = work;
    this.maxSteps = maxSteps;
    this.maxBytes = maxBytes;
    this.cancellation = cancellation;
  }

  /** A budget that only looks for cancellation. */
  public static Budget unlimited(Cancellation cancellation) {
    return new Budget("the computation", Long.MAX_VALUE, Long.MAX_VALUE, cancellation);
  }

  /** A share of the heap, so that a small machine refuses work instead of running out of memory. */
  public static long heapShare(int divisor, long maxBytes) {
    return Math.min(maxBytes, Runtime.getRuntime().maxMemory() / divisor);
  }

  /** What some work gives within so many steps, or nothing. Its memory is garbage afterwards. */
  public <T> Optional<T> attempt(long count, Function<Budget, T> work) {
    Budget part = new Budget(this.work, count, maxBytes - bytes, cancellation);
    Optional<T> result;
    try {
      result = Optional.of(work.apply(part));
    } catch (BudgetException e) {
      result = Optional.empty();
    } finally {
      part.release();
    }
    step(part.steps);
    return result;
  }

  /**
   * Returns a budget for another thread, whose steps and bytes count against this one. This one
   * must not be used until all such threads have ended.
   */
  public Budget share() {
    Budget share = new Budget(work, Long.MAX_VALUE, Long.MAX_VALUE, Cancellation.NEVER);
    share.whole = this;
    return share;
  }

  /** Passes on to the whole budget what a share has used. */
  public void settle() {
    if (whole != null) {
      whole.take(steps - reported, bytes - charged);
      reported = steps;
      charged = bytes;
    }
  }

  private synchronized void take(long moreSteps, long moreBytes) {
    step(moreSteps);
    hold(moreBytes);
  }

  /**
   * Runs an action once, soon after the work has passed so many steps, and before those that were
   * given earlier.
   */
  public void whenPast(long count, Runnable action) {
    milestone = count;
    atMilestone.push(action);
  }

  /** Runs those actions now. */
  public void passMilestone() {
    milestone = Long.MAX_VALUE;
    while (!atMilestone.isEmpty()) {
      atMilestone.pop().run();
    }
  }

  /** Makes the budget obey {@link #limitRemainingSteps}. */
  public void allowEarlyStop() {
    mayStopEarly = true;
  }

  /**
   * Allows only so many more steps to a computation that is unlikely to end, if it may stop early.
   */
  public void limitRemainingSteps(long count) {
    if (mayStopEarly && steps + count < maxSteps) {
      maxSteps = steps + count;
      stopsEarly = true;
    }
  }

  /** Returns whether {@link #limitRemainingSteps} has lowered the limit. */
  public boolean stopsEarly() {
    return stopsEarly;
  }

  /** Records work; a step is roughly a few memory accesses. */
  public void step(long count) {
    steps += count;
    if (steps >= nextCheck) {
      nextCheck = Math.min(steps + STEPS_BETWEEN_CHECKS, maxSteps);
      if (steps > milestone) {
        passMilestone();
      }
      settle();
      cancellation.check();
      if (steps > maxSteps) {
        release();
        throw new BudgetException(work + " takes too long");
      }
    }
  }

  /** Records memory that is about to be held, or with a negative count, given back. */
  public void hold(long count) {
    bytes += count;
    if (bytes > maxBytes) {
      release();
      throw new BudgetException(work + " needs more than " + (maxBytes >> 20) + " MB of memory");
    }
    if (whole == null && bytes - charged >= BYTES_BETWEEN_CHARGES) {
      Account.hold(cancellation, bytes - charged);
      charged = bytes;
    }
  }

  /** Tells the account that what was computed is garbage now. */
  public void release() {
    if (whole != null) {
      whole.hold(-charged);
    }
    Account.hold(cancellation, -charged);
    charged = 0;
    bytes = 0;
  }

  public long steps() {
    return steps;
  }
}

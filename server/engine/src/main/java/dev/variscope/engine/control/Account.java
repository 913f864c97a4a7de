package dev.variscope.engine.control;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The memory that one call, load or compilation holds in a {@link MemoryPool}. It is also that
 * work's cancellation, and so reaches every computation that the work starts. Thread-safe.
 */
@API(status = INTERNAL)
public final class Account implements Cancellation, AutoCloseable {
  /**
   * The pool is asked in whole grains, and the first grain is free, so a plain check never asks.
   */
  private static final long GRAIN = 256 << 10;

  private final MemoryPool pool;
  private final Cancellation cancellation;
  private final long start = System.nanoTime();
  private final List<LongSupplier> pinned = new CopyOnWriteArrayList<>();
  private long held;
  private long taken;
  private boolean closed;

  public Account(MemoryPool pool, Cancellation cancellation) {
    this.pool = pool;
    this.cancellation = cancellation;
  }

  /**
   * Records memory that some work is about to allocate, or with a negative count, gives it back.
   * Work without an account is not limited.
   *
   * @throws MemoryShortageException if other work holds the memory for more than a second
   * @throws BudgetException if the pool is too small for the work
   */
  public static void hold(Cancellation work, long bytes) {
    Account account = of(work);
    if (account != null) {
      account.change(bytes, true);
    }
  }

  private static @Nullable Account of(Cancellation work) {
    return work instanceof Account account
        ? account
        : work instanceof Joined joined ? joined.account : null;
  }

  /**
   * Throws a {@link BudgetException} if some work could not hold so many bytes even if it were
   * alone.
   */
  public static void checkFits(Cancellation work, long bytes) {
    Account account = of(work);
    if (account != null) {
      account.pool.limitFor(bytes, account);
    }
  }

  /**
   * Tells some work's account of memory that others hold, but cannot give up while the work runs.
   */
  public static void pin(Cancellation work, LongSupplier bytes) {
    Account account = of(work);
    if (account != null) {
      account.pinned.add(bytes);
    }
  }

  /** Returns the bytes that some work's account has taken from its pool. */
  public static long bytesOf(Cancellation work) {
    Account account = of(work);
    return account == null ? 0 : account.bytes();
  }

  long pinnedBytes() {
    return pinned.stream().mapToLong(LongSupplier::getAsLong).sum();
  }

  /** Holds memory on a thread that must not wait for it. */
  public void holdAtOnce(long bytes) {
    change(bytes, false);
  }

  private void change(long bytes, boolean mayWait) {
    long total;
    long more;
    synchronized (this) {
      total = held + bytes;
      more = closed ? 0 : Math.max(0, total) / GRAIN * GRAIN - taken;
      if (more <= 0) {
        settle(bytes, more < -GRAIN || total < GRAIN ? more : 0);
        return;
      }
    }
    // Outside the lock, because the pool may wait, or end other work.
    pool.take(more, total, this, mayWait);
    synchronized (this) {
      held += bytes;
      taken += more;
      settle(0, closed ? -taken : 0);
    }
  }

  private void settle(long bytes, long returned) {
    held += bytes;
    taken += returned;
    if (returned != 0) {
      pool.record(returned);
    }
  }

  /** What closing the account would free in the pool. */
  public synchronized long bytes() {
    return taken;
  }

  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  @Override
  public boolean isCancelled() {
    return cancellation.isCancelled();
  }

  @Override
  public Cancellation or(Cancellation other) {
    return new Joined(this, other);
  }

  /** Gives all memory back. */
  @Override
  public synchronized void close() {
    closed = true;
    settle(0, -taken);
  }

  /** The same account, with a second reason to stop. */
  private record Joined(Account account, Cancellation other) implements Cancellation {
    @Override
    public boolean isCancelled() {
      return account.isCancelled() || other.isCancelled();
    }

    @Override
    public Cancellation or(Cancellation third) {
      return new Joined(account, other.or(third));
    }
  }
}

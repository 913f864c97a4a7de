package dev.variscope.engine.control;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;

/**
 * The part of a heap that concurrent work shares. Work asks here, through its {@link Account},
 * before it allocates, so the heap never fills and the collector never stalls. Thread-safe.
 */
@API(status = INTERNAL)
public final class MemoryPool {
  private static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long POLL_MILLIS = 25;

  /** Holds memory that it can give up. */
  public interface Reclaimer {
    /** Starts to free about so many bytes for an account, and returns how many will come free. */
    long reclaim(long bytes, Account needy);
  }

  private final long capacity;
  private final List<Reclaimer> reclaimers = new CopyOnWriteArrayList<>();
  private long held;

  public MemoryPool(long capacity) {
    this.capacity = capacity;
  }

  /** A pool that refuses nothing, for a process that serves one user. */
  public static MemoryPool unlimited() {
    return new MemoryPool(Long.MAX_VALUE);
  }

  /** Reclaimers are asked in the order in which they were added. */
  public void add(Reclaimer reclaimer) {
    reclaimers.add(reclaimer);
  }

  public synchronized long held() {
    return held;
  }

  /** Records memory that exists already, or with a negative count, memory that is free again. */
  public synchronized void record(long bytes) {
    held += bytes;
    if (bytes < 0) {
      notifyAll();
    }
  }

  /**
   * Takes bytes for an account, which will then hold {@code total}.
   *
   * @param mayWait false on a thread that must not block, which trusts the reclaimers' word
   */
  void take(long bytes, long total, Account account, boolean mayWait) {
    long limit = limitFor(total, account);
    long start = System.nanoTime();
    for (long missing = tryTake(bytes, limit); missing > 0; missing = tryTake(bytes, limit)) {
      for (Reclaimer reclaimer : reclaimers) {
        missing -= missing > 0 ? reclaimer.reclaim(missing, account) : 0;
      }
      if (!mayWait && missing <= 0) {
        record(bytes);
        return;
      }
      if (!mayWait || System.nanoTime() - start > LONGEST_WAIT_NANOS) {
        throw new MemoryShortageException();
      }
      awaitRoom(bytes, limit);
      account.check();
    }
  }

  /**
   * Returns how full the pool may get for an account that is to hold so many bytes. Throws if
   * waiting for other work could never make room.
   */
  long limitFor(long total, Account account) {
    // Large work leaves a tenth of the pool, so that small work always finds room.
    long limit = total > capacity / 50 ? capacity - capacity / 10 : capacity;
    if (total > limit || (total > capacity / 50 && total + account.pinnedBytes() > limit)) {
      throw new BudgetException(
          "this needs more than the "
              + (limit >> 20)
              + " MB of memory that the server has for work; give it a larger heap, as in JAVA_OPTS=-Xmx8g");
    }
    return limit;
  }

  /** Takes the bytes and returns 0, or returns how many are missing. */
  private synchronized long tryTake(long bytes, long limit) {
    long missing = Math.max(0, held + bytes - limit);
    held += missing == 0 ? bytes : 0;
    return missing;
  }

  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private synchronized void awaitRoom(long bytes, long limit) {
    try {
      if (held + bytes > limit) {
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }
}

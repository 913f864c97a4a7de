package dev.variscope.service.call;

import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.control.Cores;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One stream's claim on a core. Streams take turns on all cores but one, so that a check finds a
 * free core however many of them run.
 */
public final class CorePermit {
  /** After this a stream goes on without a permit, and so notices in time that it is cancelled. */
  private static final long LONGEST_WAIT_MILLIS = 250;

  private final AtomicBoolean held = new AtomicBoolean();

  public void acquire() {
    try {
      held.set(Cores.PERMITS.tryAcquire(LONGEST_WAIT_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }

  /**
   * Returns the permit, if it is held. Any thread may, so that a long search holds up no other
   * stream.
   */
  public void release() {
    if (held.getAndSet(false)) {
      Cores.PERMITS.release();
    }
  }
}

package dev.variscope.client;

import java.util.function.Supplier;

/** Decides whether a stream that broke goes on in another call. */
final class Resumption {
  /** A server that takes the call and breaks it before any row, again and again, is given up. */
  private static final int MOST_FRUITLESS_CALLS = 5;

  private final boolean enabled;
  private int fruitless;

  Resumption(boolean enabled) {
    this.enabled = enabled;
  }

  /** Notes that the current call has brought something new. */
  void progressed() {
    fruitless = 0;
  }

  /** Opens the next call, or throws the failure of the last. */
  <T> T after(VariscopeException broken, Supplier<T> reopen) {
    if (!enabled || !broken.isPassing() || ++fruitless > MOST_FRUITLESS_CALLS) {
      throw broken;
    }
    try {
      return reopen.get();
    } catch (VariscopeException e) {
      // Whatever stops the next server, the request was good and the answer is unfinished.
      broken.addSuppressed(e);
      throw broken;
    }
  }
}

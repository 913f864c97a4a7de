package dev.variscope.service.call;

import dev.variscope.engine.control.Cancellation;
import io.grpc.Context;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** What all calls do alike: pass cancellation on to the engine, and errors back to the caller. */
public final class Calls {
  /** The size at which a batch of any stream is sent. */
  public static final int BATCH_BYTES = 256 << 10;

  private Calls() {}

  /** Cancelled once the current call is, by its client or its deadline. */
  public static Cancellation cancellation() {
    Caller caller = Caller.KEY.get();
    if (caller != null) {
      return caller.account;
    }
    // The engine polls in hot loops, and Context.isCancelled takes a lock.
    AtomicBoolean cancelled = new AtomicBoolean();
    Context.current().addListener(context -> cancelled.set(true), Runnable::run);
    return cancelled::get;
  }

  /** Releases something when the current call ends, in whatever way. */
  public static void atEnd(Runnable release) {
    Context.current().addListener(context -> release.run(), Runnable::run);
  }

  /** Ends a call with the one answer of the work, or with its error. */
  public static <T> void answer(StreamObserver<T> caller, Function<Cancellation, T> work) {
    T answer;
    try {
      answer = work.apply(cancellation());
    } catch (RuntimeException | Error e) {
      caller.onError(Errors.of(e));
      return;
    }
    caller.onNext(answer);
    caller.onCompleted();
  }

  /** The most rows that a field allows, where 0 means all. */
  public static long limit(String field, long asked) {
    if (asked < 0) {
      throw Errors.badField(field, asked + " is negative");
    }
    return asked == 0 ? Long.MAX_VALUE : asked;
  }

  /** A number of a request, which must not be negative. */
  public static long count(String field, long number) {
    limit(field, number);
    return number;
  }
}

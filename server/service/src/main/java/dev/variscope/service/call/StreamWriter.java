package dev.variscope.service.call;

import dev.variscope.engine.control.Cancellation;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sends messages as fast as the caller takes them, and holds no thread in between. gRPC runs the
 * handlers of a call one after the other, so nothing needs a lock.
 */
public final class StreamWriter<P, M> {
  private final ServerCallStreamObserver<M> caller;
  private final Function<P, M> message;
  private final Cancellation cancellation = Calls.cancellation();
  private @Nullable Iterator<P> parts;

  private StreamWriter(ServerCallStreamObserver<M> caller, Function<P, M> message) {
    this.caller = caller;
    this.message = message;
  }

  /** Answers a call with a message for each part that the work gives, or with its error. */
  public static <P, M> void start(
      StreamObserver<M> observer,
      Function<Cancellation, Iterator<P>> work,
      Function<P, M> message) {
    StreamWriter<P, M> writer = new StreamWriter<>((ServerCallStreamObserver<M>) observer, message);
    writer.caller.setOnCancelHandler(() -> writer.parts = null);
    writer.caller.setOnCloseHandler(() -> writer.parts = null);
    writer.caller.setOnReadyHandler(() -> writer.guarded(writer::send));
    writer.guarded(() -> writer.parts = work.apply(writer.cancellation));
    writer.guarded(writer::send);
  }

  private void send() {
    while (parts != null && caller.isReady()) {
      cancellation.check();
      if (parts.hasNext()) {
        caller.onNext(message.apply(parts.next()));
      }
      if (!parts.hasNext()) {
        parts = null;
        caller.onCompleted();
      }
    }
  }

  private void guarded(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      parts = null;
      caller.onError(Errors.of(e));
    }
  }
}

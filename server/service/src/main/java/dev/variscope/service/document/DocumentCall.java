package dev.variscope.service.document;

import com.google.protobuf.ByteString;
import dev.variscope.documents.Format;
import dev.variscope.documents.Sink;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.call.Caller;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Rpc;
import dev.variscope.v1.DocumentFormat;
import io.grpc.MethodDescriptor;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A call whose replies a writer of documents pushes. It waits on its own thread while the caller is
 * not ready.
 */
final class DocumentCall<A> {
  private static final Duration LONGEST_STALL = Duration.ofMinutes(1);
  private static final int CHUNK_BYTES = 1 << 20;

  final Cancellation cancellation = Calls.cancellation();
  private final ServerCallStreamObserver<A> caller;

  private DocumentCall(ServerCallStreamObserver<A> caller) {
    this.caller = caller;
  }

  static <Q, A> Rpc<Q, A> rpc(MethodDescriptor<Q, A> method, BiConsumer<Q, DocumentCall<A>> write) {
    return new Rpc<>(
        method,
        ServerCalls.asyncServerStreamingCall(
            (request, caller) -> {
              try {
                write.accept(request, new DocumentCall<>((ServerCallStreamObserver<A>) caller));
                caller.onCompleted();
              } catch (RuntimeException | Error e) {
                caller.onError(Errors.of(e));
              }
            }));
  }

  static Format format(DocumentFormat asked, String field) {
    if (asked == DocumentFormat.UNRECOGNIZED) {
      throw Errors.badField(field, "this server has no such format");
    }
    return asked == DocumentFormat.DOCUMENT_FORMAT_UNSPECIFIED
        ? Format.TABLE
        : Format.valueOf(asked.name().replace("DOCUMENT_FORMAT_", ""));
  }

  void send(A reply) {
    // Within a process there is no other caller to keep the slot for.
    Cancellation stalled =
        Caller.KEY.get() == null ? Cancellation.NEVER : Cancellation.after(LONGEST_STALL);
    for (cancellation.check(); !caller.isReady(); cancellation.check()) {
      if (stalled.isCancelled()) {
        throw Errors.idle();
      }
      LockSupport.parkNanos(200_000);
    }
    caller.onNext(reply);
  }

  /** A sink that sends what is written to it in replies. */
  Sink sink(Function<ByteString, A> reply) {
    return (bytes, length) -> {
      for (int from = 0; from == 0 || from < length; from += CHUNK_BYTES) {
        send(reply.apply(ByteString.copyFrom(bytes, from, Math.min(CHUNK_BYTES, length - from))));
      }
    };
  }
}

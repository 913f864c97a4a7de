package dev.variscope.service.admission;

import io.grpc.Context;
import io.grpc.ServerStreamTracer;
import java.util.function.LongConsumer;

/** Tells a call of the bytes of a message as they arrive, long before the message is whole. */
final class ArrivingBytes extends ServerStreamTracer {
  static final Context.Key<ArrivingBytes> KEY = Context.key("variscope-arriving-bytes");

  /** No byte is read before the call has asked for a message, by when this is set. */
  volatile LongConsumer listener = bytes -> {};

  @Override
  public Context filterContext(Context context) {
    return context.withValue(KEY, this);
  }

  @Override
  public void inboundWireSize(long bytes) {
    listener.accept(bytes);
  }
}

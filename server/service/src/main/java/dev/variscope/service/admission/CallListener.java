package dev.variscope.service.admission;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.UnsafeByteOperations;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.ParseCost;
import io.grpc.ForwardingServerCallListener;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Passes a call's events to its handler, and counts the work and the memory that they take. */
final class CallListener
    extends ForwardingServerCallListener.SimpleForwardingServerCallListener<InputStream> {
  private static final int CHUNK_BYTES = 256 << 10;

  private final OpenCall<?> call;
  private final boolean parsedWhole;
  private final Runnable ended;
  private boolean started;

  CallListener(
      ServerCall.Listener<InputStream> handler,
      OpenCall<?> call,
      boolean parsedWhole,
      Runnable ended) {
    super(handler);
    this.call = call;
    this.parsedWhole = parsedWhole;
    this.ended = ended;
  }

  @Override
  public void onMessage(InputStream message) {
    boolean converses =
        call.getMethodDescriptor().getType() == MethodDescriptor.MethodType.BIDI_STREAMING;
    work(converses, () -> super.onMessage(counted(message)));
  }

  @Override
  public void onHalfClose() {
    work(true, super::onHalfClose);
  }

  @Override
  public void onReady() {
    work(false, super::onReady);
  }

  /** gRPC tells a listener of a cancellation only when the running handler has returned. */
  @Override
  public void onCancel() {
    try {
      super.onCancel();
    } finally {
      call.record(Errors.of(new CancelledException()).getStatus().getCode());
      ended.run();
    }
  }

  @Override
  public void onComplete() {
    try {
      super.onComplete();
    } finally {
      // gRPC itself ended the call, for example for a message that is too large.
      call.record(Status.Code.UNKNOWN);
      ended.run();
    }
  }

  private void work(boolean starts, Runnable event) {
    try {
      if (!call.beginWork(starts && !started)) {
        throw AdmissionInterceptor.tooManyCalls();
      }
      started |= starts;
      if (!call.isAborted()) {
        event.run();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      call.abort(Errors.of(e));
    } finally {
      call.endWork();
    }
  }

  /** The same message, with the memory held that reading and parsing it take. */
  private InputStream counted(InputStream message) {
    try {
      if (message instanceof KnownLength && message.available() <= ParseCost.NEGLIGIBLE_BYTES) {
        return message;
      }
      // A compressed message does not tell its size, so the memory is held as it is read.
      List<ByteString> chunks = new ArrayList<>();
      for (byte[] chunk = message.readNBytes(CHUNK_BYTES);
          chunk.length > 0;
          chunk = message.readNBytes(CHUNK_BYTES)) {
        call.holdForMessage(chunk.length);
        chunks.add(UnsafeByteOperations.unsafeWrap(chunk));
      }
      ByteString bytes = ByteString.copyFrom(chunks);
      call.holdForMessage(parsedWhole ? ParseCost.of(bytes, requestType()) : bytes.size());
      return bytes.newInput();
    } catch (IOException e) {
      throw Errors.badField("request", "the message cannot be read");
    } finally {
      call.releaseArrivedBytes();
    }
  }

  private Descriptor requestType() {
    Object schema = Objects.requireNonNull(call.getMethodDescriptor().getSchemaDescriptor());
    return ((ProtoMethodDescriptorSupplier) schema).getMethodDescriptor().getInputType();
  }
}

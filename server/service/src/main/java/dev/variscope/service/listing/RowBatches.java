package dev.variscope.service.listing;

import com.google.protobuf.ByteString;
import dev.variscope.engine.control.Account;
import dev.variscope.engine.query.Listing;
import dev.variscope.service.call.Calls;
import dev.variscope.v1.ListCombinationsResponse;
import dev.variscope.v1.RowBatch;
import io.grpc.stub.StreamObserver;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Gathers rows and sends them in batches.
 *
 * <p>One thread adds rows, without a lock or a look at the clock. Another may {@link #flush} at any
 * time, so that rows do not wait while the first is deep in a solver: it sends only the bytes below
 * {@code filled}, which the adding thread does not write again until it has held the lock itself.
 */
final class RowBatches {

  private final RowLayout layout;
  private final PageTokens tokens;
  private final StreamObserver<ListCombinationsResponse> caller;
  private final int rowBytes;
  private final byte[] buffer;
  private final AtomicInteger filled = new AtomicInteger();
  private final Queue<String> days = new ConcurrentLinkedQueue<>();
  private int sent;

  RowBatches(RowLayout layout, PageTokens tokens, StreamObserver<ListCombinationsResponse> caller) {
    this.layout = layout;
    this.tokens = tokens;
    this.caller = caller;
    rowBytes = layout.rowBytes();
    Account.hold(Calls.cancellation(), Calls.BATCH_BYTES);
    buffer = new byte[Math.max(1, Calls.BATCH_BYTES / rowBytes) * rowBytes];
  }

  /** Adds the listing's current row. True if that filled the buffer, which has then been sent. */
  boolean add(Listing listing) {
    int offset = filled.getPlain();
    String ofWitness = layout.pack(listing, buffer, offset);
    if (ofWitness != null) {
      days.add(ofWitness);
    }
    filled.setRelease(offset + rowBytes);
    if (offset + rowBytes < buffer.length) {
      return false;
    }
    synchronized (this) {
      flush();
      sent = 0;
      filled.set(0);
    }
    return true;
  }

  /** Sends the rows that wait. If that fails, they still wait. */
  synchronized void flush() {
    int end = filled.getAcquire();
    if (end > sent) {
      RowBatch.Builder batch =
          RowBatch.newBuilder()
              .setRowCount((end - sent) / rowBytes)
              .setNextPageToken(tokens.after(layout.unpack(buffer, end - rowBytes)))
              .setCells(ByteString.copyFrom(buffer, sent, end - sent));
      days.stream().limit(batch.getRowCount()).forEach(batch::addDays);
      caller.onNext(ListCombinationsResponse.newBuilder().setBatch(batch).build());
      batch.getDaysList().forEach(text -> days.remove());
      sent = end;
    }
  }

  /** Drops the rows that wait, so that no flush can follow the end of the call. */
  synchronized void discard() {
    sent = filled.get();
  }
}

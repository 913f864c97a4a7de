package dev.variscope.service.query;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import com.google.protobuf.WireFormat;
import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.ParseCost;
import dev.variscope.v1.CheckTableRequest;
import dev.variscope.v1.RequestColumns;
import dev.variscope.v1.RequestRow;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A {@code CheckTableRequest} whose rows are parsed one at a time. Parsed at once, a message of
 * short cells takes twenty times its size.
 */
final class TableMessage implements Iterator<RequestRow> {
  static final MethodDescriptor.Marshaller<ByteString> UNPARSED =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(ByteString message) {
          return message.newInput();
        }

        @Override
        public ByteString parse(InputStream message) {
          try {
            return ByteString.readFrom(message);
          } catch (IOException e) {
            throw malformed();
          }
        }
      };

  private static final int COLUMNS_TAG =
      CheckTableRequest.COLUMNS_FIELD_NUMBER << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
  private static final int ROW_TAG =
      CheckTableRequest.ROWS_FIELD_NUMBER << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;

  private final ByteString message;
  private final CodedInputStream rows;
  private final Cancellation call;
  private @Nullable ByteString nextRow;

  TableMessage(ByteString message, Cancellation call) {
    this.message = message;
    this.call = call;
    rows = message.newCodedInput();
    nextRow = nextField(rows, ROW_TAG);
  }

  /** The columns, or null if the message has none. */
  @Nullable RequestColumns columns() {
    CodedInputStream in = message.newCodedInput();
    ByteString whole = nextField(in, COLUMNS_TAG);
    if (whole == null) {
      return null;
    }
    for (ByteString part = nextField(in, COLUMNS_TAG);
        part != null;
        part = nextField(in, COLUMNS_TAG)) {
      whole = whole.concat(part);
    }
    Account.hold(call, ParseCost.of(whole, RequestColumns.getDescriptor()));
    return parse(RequestColumns.parser(), whole);
  }

  @Override
  public boolean hasNext() {
    return nextRow != null;
  }

  @Override
  public RequestRow next() {
    ByteString row = nextRow;
    if (row == null) {
      throw new NoSuchElementException();
    }
    nextRow = nextField(rows, ROW_TAG);
    long cost = ParseCost.of(row, RequestRow.getDescriptor());
    Account.hold(call, cost);
    RequestRow parsed = parse(RequestRow.parser(), row);
    Account.hold(call, -cost);
    return parsed;
  }

  private static <M> M parse(Parser<M> parser, ByteString bytes) {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw malformed();
    }
  }

  private static @Nullable ByteString nextField(CodedInputStream in, int wanted) {
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        if (tag == wanted) {
          return in.readBytes();
        }
        in.skipField(tag);
      }
      return null;
    } catch (IOException e) {
      throw malformed();
    }
  }

  private static RuntimeException malformed() {
    return Errors.badField("rows", "the message is not a CheckTableRequest");
  }
}

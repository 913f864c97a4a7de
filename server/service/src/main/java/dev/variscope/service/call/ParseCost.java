package dev.variscope.service.call;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.WireFormat;
import java.io.IOException;

/** The memory that parsing a message will take, which can be twenty times its size on the wire. */
public final class ParseCost {
  /** A smaller message is not worth a look. */
  public static final int NEGLIGIBLE_BYTES = 8 << 10;

  private static final int OBJECT_BYTES = 64;
  private static final int DEEPEST = 20;

  private ParseCost() {}

  /** The estimate for a message of a type. A malformed one counts as far as it parses. */
  public static long of(ByteString message, Descriptor type) {
    long[] cost = {0};
    try {
      if (message.size() > NEGLIGIBLE_BYTES) {
        add(message.newCodedInput(), type, 0, cost);
      }
    } catch (IOException malformed) {
      // The parser will stop at the same place.
    }
    return cost[0];
  }

  private static void add(CodedInputStream in, Descriptor type, int depth, long[] cost)
      throws IOException {
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      int start = in.getTotalBytesRead();
      if (field != null
          && field.getType() == FieldDescriptor.Type.MESSAGE
          && depth < DEEPEST
          && WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        int outer = in.pushLimit(in.readRawVarint32());
        cost[0] += 2 * OBJECT_BYTES;
        add(in, field.getMessageType(), depth + 1, cost);
        in.popLimit(outer);
      } else {
        in.skipField(tag);
        long bytes = (long) in.getTotalBytesRead() - start;
        boolean group = WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_START_GROUP;
        cost[0] +=
            OBJECT_BYTES
                + bytes * (group ? OBJECT_BYTES : field != null && field.isPackable() ? 8 : 1);
      }
    }
  }
}

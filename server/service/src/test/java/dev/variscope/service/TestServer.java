package dev.variscope.service;

import com.google.protobuf.ByteString;
import com.google.rpc.BadRequest;
import com.google.rpc.ErrorInfo;
import dev.variscope.v1.ListCombinationsRequest;
import dev.variscope.v1.ListCombinationsResponse;
import dev.variscope.v1.ListingHeader;
import dev.variscope.v1.ListingTrailer;
import dev.variscope.v1.ModelServiceGrpc;
import dev.variscope.v1.ModelVersion;
import dev.variscope.v1.Query;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.Shard;
import dev.variscope.v1.UploadModelRequest;
import dev.variscope.v1.Variable;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A real server on a loopback port, and plain stubs with gRPC's default limits. */
public final class TestServer implements AutoCloseable {
  /**
   * A listing, decoded as the proto's comments describe.
   *
   * @param batchTokens the token of each batch, by the number of rows up to its end
   */
  public record Page(
      ListingHeader header,
      List<String> rows,
      Map<Integer, String> batchTokens,
      ListingTrailer trailer) {}

  /** An error and its details. */
  public record Refusal(Status.Code code, String reason, String field, String message) {}

  public final NetworkServer server;
  public final ManagedChannel channel;

  public TestServer() {
    this(Settings.loopback(""));
  }

  public TestServer(Settings settings) {
    try {
      server = new NetworkServer(settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    channel = Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create()).build();
  }

  public QueryServiceGrpc.QueryServiceBlockingStub queries() {
    return QueryServiceGrpc.newBlockingStub(channel);
  }

  public ModelServiceGrpc.ModelServiceBlockingV2Stub models() {
    return ModelServiceGrpc.newBlockingV2Stub(channel);
  }

  /** Uploads in two chunks. */
  public ModelVersion push(String name, String text) throws Exception {
    ByteString bytes = ByteString.copyFromUtf8(text);
    int half = bytes.size() / 2;
    var call = models().uploadModel();
    call.write(
        UploadModelRequest.newBuilder()
            .setName(name)
            .setFileName("test-model")
            .setContent(bytes.substring(0, half))
            .build());
    call.write(UploadModelRequest.newBuilder().setContent(bytes.substring(half)).build());
    call.halfClose();
    return call.read().getModel();
  }

  /** A query on an unnamed upload of the text. */
  public Query.Builder query(String text, String... scope) throws Exception {
    return Query.newBuilder().setModel(push("", text).getReference()).addAllScope(List.of(scope));
  }

  public static ListCombinationsRequest.Builder listing(Query.Builder query) {
    return ListCombinationsRequest.newBuilder().setQuery(query);
  }

  public static Shard shard(int number, int count) {
    return Shard.newBuilder().setNumber(number).setCount(count).build();
  }

  public Page list(ListCombinationsRequest.Builder request) {
    var messages = queries().listCombinations(request.build());
    ListingHeader header = messages.next().getHeader();
    List<String> rows = new ArrayList<>();
    Map<Integer, String> batchTokens = new HashMap<>();
    ListCombinationsResponse message = messages.next();
    for (; message.hasBatch(); message = messages.next()) {
      var cells = message.getBatch().getCells().asReadOnlyByteBuffer();
      cells.order(ByteOrder.LITTLE_ENDIAN);
      for (int row = 0; row < message.getBatch().getRowCount(); row++) {
        StringJoiner line = new StringJoiner(",");
        for (Variable column : header.getColumnsList()) {
          line.add(
              column.getValues(header.getCellWidth() == 1 ? cells.get() & 0xFF : cells.getChar()));
        }
        rows.add(line.toString());
      }
      Assertions.assertThat(cells.remaining()).isZero();
      batchTokens.put(rows.size(), message.getBatch().getNextPageToken());
    }
    Assertions.assertThat(messages.hasNext()).isFalse();
    Assertions.assertThat(message.getTrailer().getRowCount()).isEqualTo(rows.size());
    return new Page(header, rows, batchTokens, message.getTrailer());
  }

  public static Refusal refusal(ThrowingCallable call) throws IOException {
    var status = StatusProto.fromThrowable(Assertions.assertThatThrownBy(call).actual());
    String field =
        status.getDetailsCount() < 2
            ? ""
            : status.getDetails(1).unpack(BadRequest.class).getFieldViolations(0).getField();
    return new Refusal(
        Status.fromCodeValue(status.getCode()).getCode(),
        status.getDetails(0).unpack(ErrorInfo.class).getReason(),
        field,
        status.getMessage());
  }

  @Override
  public void close() {
    channel.shutdownNow();
    server.close();
  }

  public double metric(String name) {
    return server
        .metrics()
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findFirst()
        .orElseThrow();
  }

  /**
   * A model in which variable 1 puts 21 pigeons into 20 holes, which resolution cannot refute in a
   * lifetime.
   */
  public static String pigeons() {
    int holes = 20;
    StringBuilder clauses = new StringBuilder();
    int count = 0;
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      StringBuilder somewhere = new StringBuilder("-1");
      for (int hole = 2; hole < 2 + holes; hole++) {
        somewhere.append(' ').append(pigeon * holes + hole);
        for (int other = 0; other < pigeon; other++, count++) {
          clauses.append("-%d -%d 0\n".formatted(pigeon * holes + hole, other * holes + hole));
        }
      }
      clauses.append(somewhere).append(" 0\n");
      count++;
    }
    return "p cnf " + (1 + (holes + 1) * holes) + " " + count + "\n" + clauses;
  }
}

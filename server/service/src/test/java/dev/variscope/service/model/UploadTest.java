package dev.variscope.service.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.variscope.service.TestServer;
import dev.variscope.v1.ModelServiceGrpc;
import dev.variscope.v1.UploadModelRequest;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class UploadTest {

  /** Sends any bytes as a message. */
  private static final MethodDescriptor.Marshaller<byte[]> RAW =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(byte[] message) {
          return new ByteArrayInputStream(message);
        }

        @Override
        public byte[] parse(InputStream answer) {
          return new byte[0];
        }
      };

  enum Ending {
    INVALID(ClientCall::halfClose),
    CANCELLED(call -> call.cancel("enough", null)),
    REFUSED(
        call ->
            call.sendMessage(
                UploadModelRequest.newBuilder().setName("late").build().toByteArray())),
    MESSAGE_DOES_NOT_PARSE(call -> call.sendMessage(new byte[] {-1}));

    @SuppressWarnings("ImmutableEnumChecker") // The steps hold no state.
    private final Consumer<ClientCall<byte[], byte[]>> step;

    Ending(Consumer<ClientCall<byte[], byte[]>> step) {
      this.step = step;
    }
  }

  @AutoClose private final TestServer server = new TestServer();

  @ParameterizedTest
  @EnumSource
  void anUploadGivesItsMemoryBackHoweverItEnds(Ending ending) throws InterruptedException {
    var call =
        server.channel.newCall(
            ModelServiceGrpc.getUploadModelMethod().toBuilder(RAW, RAW).build(),
            CallOptions.DEFAULT);
    call.start(new ClientCall.Listener<>() {}, new Metadata());
    call.request(1);
    call.sendMessage(
        UploadModelRequest.newBuilder()
            .setContent(ByteString.copyFromUtf8("?".repeat(2 << 20)))
            .build()
            .toByteArray());
    while (server.server.memory().held() < 2 << 20) {
      Thread.sleep(10);
    }
    ending.step.accept(call);
    while (server.metric("variscope_calls_open") > 0) {
      Thread.sleep(10);
    }
    assertThat(server.server.memory().held()).isZero();
  }
}

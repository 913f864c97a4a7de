package dev.variscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.variscope.client.Variscope;
import dev.variscope.service.NetworkServer;
import dev.variscope.service.Settings;
import dev.variscope.service.store.Store;
import dev.variscope.service.web.WebServer;
import io.grpc.CallOptions;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs testdata/cases.json through the command, gRPC and the gateway. A text that starts with @ is
 * a file's content.
 */
class CasesTest {
  private static final Path DATA = Path.of(Run.CAR).getParent();
  @TempDir static Path folder;
  @AutoClose private static NetworkServer server;
  @AutoClose private static WebServer web;

  @AutoClose("shutdownNow")
  private static ManagedChannel channel;

  @BeforeAll
  static void start() throws IOException {
    server = new NetworkServer(Settings.loopback(Store.inFolder(folder)));
    web = new WebServer(server, 0, Set.of());
    channel = Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create()).build();
    for (String model : List.of("car.vs", "truck.vs", "truck-2025.vs")) {
      Variscope.on(channel).push(model, DATA.resolve(model));
    }
  }

  static Stream<JsonElement> cases() throws IOException {
    return JsonParser.parseString(Files.readString(DATA.resolve("cases.json")))
        .getAsJsonArray()
        .asList()
        .stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theCommandGrpcAndTheGatewayGiveTheSameAnswer(JsonObject test) throws Exception {
    List<String> expected = texts(test.get("expected"));
    String[] words =
        texts(test.get("command")).stream()
            .map(word -> Files.exists(DATA.resolve(word)) ? DATA.resolve(word).toString() : word)
            .toArray(String[]::new);
    assertThat(Run.of(words, "--format", "csv").out().lines())
        .as("the command")
        .isEqualTo(expected);

    String request =
        Pattern.compile("\"@([^\"]+)\"")
            .matcher(test.get("request").toString())
            .replaceAll(file -> '"' + base64(file.group(1)) + '"');
    String method = "variscope.v1." + test.get("method").getAsString();
    String field = test.get("field").getAsString();
    assertThat(
            answer(
                overGrpc(
                    server.methods().stream()
                        .filter(known -> known.getFullMethodName().equals(method))
                        .findAny()
                        .orElseThrow(),
                    request),
                field))
        .as("gRPC")
        .isEqualTo(expected);

    var post =
        HttpRequest.newBuilder(URI.create(web.url() + "api/" + method))
            .POST(HttpRequest.BodyPublishers.ofString(request))
            .build();
    assertThat(
            answer(
                HttpClient.newHttpClient()
                    .send(post, HttpResponse.BodyHandlers.ofString())
                    .body()
                    .lines()
                    .toList(),
                field))
        .as("the gateway")
        .isEqualTo(expected);
  }

  private static <Q, A> List<String> overGrpc(MethodDescriptor<Q, A> method, String json)
      throws IOException {
    var marshaller = (MethodDescriptor.PrototypeMarshaller<Q>) method.getRequestMarshaller();
    Message.Builder request = ((Message) marshaller.getMessagePrototype()).newBuilderForType();
    JsonFormat.parser().merge(json, request);
    List<String> replies = new ArrayList<>();
    for (var all =
            ClientCalls.blockingServerStreamingCall(
                channel,
                method,
                CallOptions.DEFAULT,
                marshaller.getMessageClass().cast(request.build()));
        all.hasNext(); ) {
      replies.add(JsonFormat.printer().print((Message) all.next()));
    }
    return replies;
  }

  private static List<String> answer(List<String> replies, String field) {
    return replies.stream()
        .map(reply -> JsonParser.parseString(reply).getAsJsonObject().get(field))
        .filter(Objects::nonNull)
        .map(JsonElement::getAsString)
        .map(
            text ->
                field.equals("content")
                    ? new String(Base64.getDecoder().decode(text), UTF_8)
                    : text)
        .collect(Collectors.joining())
        .lines()
        .toList();
  }

  private static List<String> texts(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  private static String base64(String file) {
    try {
      return Base64.getEncoder().encodeToString(Files.readAllBytes(DATA.resolve(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

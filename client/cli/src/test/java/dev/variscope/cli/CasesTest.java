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
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs testdata/cases.json through the library, the command, gRPC and the gateway. The command's
 * answer is the groups of {@code pattern}. A reply's is the values at {@code path}, or the groups
 * of a pattern that follows the path. In a request, a text that starts with @ is a file's content.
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
    for (String model : List.of("car.vs", "van.vs", "truck.vs", "truck-2025.vs")) {
      Variscope.on(channel).push(model, DATA.resolve(model));
    }
    Variscope.on(channel).push("range", DATA.resolve("range/range.vs"));
  }

  static Stream<JsonElement> cases() throws IOException {
    return JsonParser.parseString(Files.readString(DATA.resolve("cases.json")))
        .getAsJsonArray()
        .asList()
        .stream();
  }

  @Test
  void everyMethodHasACase() throws IOException {
    assertThat(
            cases()
                .map(test -> "variscope.v1." + test.getAsJsonObject().get("method").getAsString())
                .distinct())
        .hasSameElementsAs(
            server.methods().stream()
                .map(MethodDescriptor::getFullMethodName)
                .filter(name -> name.startsWith("variscope"))
                .toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyWayGivesTheSameAnswer(JsonObject test) throws Exception {
    List<String> expected = texts(test.get("expected"));
    String method = "variscope.v1." + test.get("method").getAsString();
    if (!LibraryCases.NEED_A_SERVICE.contains(test.get("name").getAsString())) {
      assertThat(
              LibraryCases.answer(test.get("name").getAsString())
                  .map(String::valueOf)
                  .map(CasesTest::word))
          .as("the library")
          .isEqualTo(expected);
    }

    List<String> words = texts(test.get("command"));
    boolean stored = words.contains("SERVER") && words.get(0).equals("models");
    pushSpare();
    Run run =
        Run.of(
            words.stream()
                .map(
                    word ->
                        word.equals("SERVER")
                            ? server.address()
                            : !stored && Files.isRegularFile(DATA.resolve(word))
                                ? DATA.resolve(word).toString()
                                : word)
                .toArray(String[]::new),
            words.contains("--format") || words.contains("convert") || words.contains("download")
                ? new String[0]
                : new String[] {"--format", "csv"});
    assertThat(groups(test.get("pattern").getAsString(), run.out() + run.err()))
        .as("the command: " + run)
        .isEqualTo(expected);

    String request =
        Pattern.compile("\"@([^\"]+)\"")
            .matcher(test.get("request").toString())
            .replaceAll(file -> '"' + base64(file.group(1)) + '"');
    String path = test.get("path").getAsString();
    pushSpare();
    assertThat(
            answer(
                overGrpc(
                    server.methods().stream()
                        .filter(known -> known.getFullMethodName().equals(method))
                        .findAny()
                        .orElseThrow(),
                    request),
                path))
        .as("gRPC")
        .isEqualTo(expected);
    var post =
        HttpRequest.newBuilder(URI.create(web.url() + "api/" + method))
            .POST(HttpRequest.BodyPublishers.ofString(request))
            .build();
    pushSpare();
    assertThat(
            answer(
                HttpClient.newHttpClient()
                    .send(post, HttpResponse.BodyHandlers.ofString())
                    .body()
                    .lines()
                    .toList(),
                path))
        .as("the gateway")
        .isEqualTo(expected);
  }

  /** Stores the model that a case may delete. */
  private static void pushSpare() throws IOException {
    Variscope.on(channel).push("spare", DATA.resolve("car.vs"));
  }

  private static List<String> groups(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .flatMap(found -> IntStream.rangeClosed(1, found.groupCount()).mapToObj(found::group))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns a constant of an enum as the command spells it, and any other text as it is. */
  private static String word(String text) {
    return text.matches("[A-Z_]+")
        ? text.replaceFirst("^(KIND|RESULT|SOURCE)_", "").toLowerCase(Locale.ROOT)
        : text;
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

  private static List<String> answer(List<String> replies, String path) {
    String[] parts = path.split(" ", 2);
    Stream<JsonElement> found = replies.stream().map(JsonParser::parseString);
    for (String field : parts[0].split("\\.", -1)) {
      found =
          found
              .map(parent -> parent.getAsJsonObject().get(field))
              .filter(Objects::nonNull)
              .flatMap(
                  value ->
                      value.isJsonArray()
                          ? value.getAsJsonArray().asList().stream()
                          : Stream.of(value));
    }
    return found
        .map(JsonElement::getAsString)
        .map(
            text ->
                parts[0].endsWith("content")
                    ? new String(Base64.getDecoder().decode(text), UTF_8)
                    : word(text))
        .flatMap(text -> groups(parts.length == 1 ? "(.+)" : parts[1], text).stream())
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

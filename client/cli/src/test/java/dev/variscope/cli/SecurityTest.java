package dev.variscope.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.v1.ModelServiceGrpc;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.StructureServiceGrpc;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.TlsChannelCredentials;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.shaded.io.netty.handler.ssl.JdkSslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslProvider;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real server with mutual TLS and tokens. */
@Timeout(120)
class SecurityTest {
  private static final String READER = "reader-0123456789";
  private static final String WRITER = "writer-${user.name}-0123456789";

  @TempDir static Path folder;
  @AutoClose private static ServerProcess server;
  private static Certificate own;
  private static Certificate friend;
  private static Certificate stranger;

  @BeforeAll
  static void start() throws Exception {
    own = Certificate.make(folder, "server");
    friend = Certificate.make(folder, "friend");
    stranger = Certificate.make(folder, "stranger");
    Path access =
        Files.writeString(folder.resolve("access"), "# who may ask\nread " + READER + "\n");
    server =
        new ServerProcess(
            folder,
            Map.of("VARISCOPE_WRITE_TOKENS", WRITER),
            "--data",
            folder,
            "--tls-cert",
            own.file(),
            "--tls-key",
            own.key(),
            "--client-ca",
            friend.file(),
            "--access-file",
            access);
  }

  private static Run run(String token, Object... args) {
    return Run.in(
        false,
        Map.of(
            "VARISCOPE_SERVER",
            server.address,
            "VARISCOPE_TOKEN",
            token,
            "VARISCOPE_SERVER_CA",
            own.file().toString(),
            "VARISCOPE_CLIENT_CERT",
            friend.file().toString(),
            "VARISCOPE_CLIENT_KEY",
            friend.key().toString()),
        args);
  }

  private static ChannelCredentials tls(Certificate identity) throws IOException {
    var tls = TlsChannelCredentials.newBuilder().trustManager(own.file().toFile());
    return (identity == null
            ? tls
            : tls.keyManager(identity.file().toFile(), identity.key().toFile()))
        .build();
  }

  /** How every method of every service ends for these credentials. */
  private static Set<Status.Code> endings(ChannelCredentials credentials, String authorization)
      throws InterruptedException {
    Metadata headers = new Metadata();
    if (authorization != null) {
      headers.put(
          Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), authorization);
    }
    ManagedChannel channel =
        Grpc.newChannelBuilder(server.address, credentials)
            .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
            .build();
    Set<Status.Code> codes = new HashSet<>();
    for (ServiceDescriptor service :
        List.of(
            ModelServiceGrpc.getServiceDescriptor(),
            QueryServiceGrpc.getServiceDescriptor(),
            StructureServiceGrpc.getServiceDescriptor(),
            HealthGrpc.getServiceDescriptor(),
            ServerReflectionGrpc.getServiceDescriptor())) {
      for (MethodDescriptor<?, ?> method : service.getMethods()) {
        codes.add(ending(channel, method));
      }
    }
    channel.shutdownNow();
    return codes;
  }

  private static <Q, A> Status.Code ending(Channel channel, MethodDescriptor<Q, A> method)
      throws InterruptedException {
    var call =
        ClientCalls.blockingBidiStreamingCall(
            channel,
            method.toBuilder().setType(MethodDescriptor.MethodType.BIDI_STREAMING).build(),
            CallOptions.DEFAULT);
    try {
      call.write(method.parseRequest(InputStream.nullInputStream()));
      call.halfClose();
      call.read();
      return Status.Code.OK;
    } catch (StatusException e) {
      return e.getStatus().getCode();
    }
  }

  @Test
  void everyWrongOrMissingTokenIsRefusedOnEveryCall() throws Exception {
    for (String wrong :
        Arrays.asList(
            null,
            "",
            "Bearer ",
            "Bearer wrong",
            "Bearer " + READER + "0",
            "Bearer " + READER.substring(0, 16),
            READER,
            "Basic " + READER)) {
      assertThat(endings(tls(friend), wrong))
          .as(wrong)
          .containsExactly(Status.Code.UNAUTHENTICATED);
    }
    assertThat(endings(tls(friend), "bearer " + READER))
        .contains(Status.Code.OK)
        .doesNotContain(Status.Code.UNAUTHENTICATED, Status.Code.UNAVAILABLE);
  }

  @Test
  void everyWrongOrMissingCertificateIsRefusedOnEveryCall() throws Exception {
    for (ChannelCredentials wrong :
        List.of(tls(null), tls(stranger), io.grpc.InsecureChannelCredentials.create())) {
      assertThat(endings(wrong, "Bearer " + WRITER))
          .isSubsetOf(Status.Code.UNAVAILABLE, Status.Code.UNKNOWN);
    }
    Run distrustful = run(READER, "models", "--server-ca", stranger.file());
    assertThat(distrustful.exit()).isEqualTo(3);
    assertThat(distrustful.err()).contains("TLS");
  }

  @Test
  void theGatewayHasTheSameTlsAndTokens() throws Exception {
    assertThat(statusOverHttps(friend, READER)).isEqualTo(200);
    assertThat(statusOverHttps(friend, "wrong")).isEqualTo(401);
    assertThatThrownBy(() -> statusOverHttps(stranger, READER)).isInstanceOf(IOException.class);
  }

  private static int statusOverHttps(Certificate identity, String token) throws Exception {
    HttpClient client =
        HttpClient.newBuilder()
            .sslContext(
                ((JdkSslContext)
                        SslContextBuilder.forClient()
                            .sslProvider(SslProvider.JDK)
                            .keyManager(identity.file().toFile(), identity.key().toFile())
                            .trustManager(own.file().toFile())
                            .build())
                    .context())
            .build();
    var request =
        HttpRequest.newBuilder(
                URI.create(server.explorer + "api/variscope.v1.ModelService/ListModels"))
            .header("Authorization", "Bearer " + token);
    return client
        .send(
            request.POST(HttpRequest.BodyPublishers.noBody()).build(),
            HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  @Test
  void aReaderMayAskButNotChangeAndNoTokenIsLogged() throws Exception {
    assertThat(run(WRITER, "push", Run.CAR, "--name", "car").out()).isEqualTo("car@1\n");
    assertThat(run(READER, "count", "car").out() + run(READER, "count", Run.CAR).out())
        .isEqualTo("8\n8\n");
    assertThat(run(READER, "models", "download", "car@1").out())
        .isEqualTo(Files.readString(Path.of(Run.CAR)));
    Run refused = new Run(2, "", "this token may ask, but not push or delete\n");
    assertThat(run(READER, "push", Run.CAR, "--name", "other")).isEqualTo(refused);
    assertThat(run(READER, "models", "delete", "car")).isEqualTo(refused);
    assertThat(run("", "models").err()).contains("VARISCOPE_TOKEN");
    assertThat(run(READER, "models", "--format", "csv").out())
        .startsWith("name,version,current,created,bytes,file,digest\ncar,1,true,")
        .hasLineCount(2);
    assertThat(run(WRITER, "models", "delete", "car", "--format", "csv").out())
        .isEqualTo("deleted\ncar@1\n");
    assertThat(server.log())
        .containsPattern(
            "\"method\":\"variscope.v1.QueryService/CountCombinations\",\"code\":\"OK\".*\"access\":\"read\",\"model\":\"car@1\"");
    assertThat(server.get("/metrics").body())
        .contains("variscope_calls_seconds_count{code=\"PERMISSION_DENIED\"");
    assertThat(server.log() + server.get("/metrics").body()).doesNotContain("0123456789");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --host 0.0.0.0                                        | --insecure
      --host 0.0.0.0 --access-file DIR/access               | --insecure
      --host 0.0.0.0 --tls-cert DIR/server.pem --tls-key DIR/server.key | --insecure
      --tls-cert DIR/server.pem                             | --tls-key
      --tls-cert DIR/server.pem --tls-key DIR/server.pem    | BEGIN PRIVATE KEY
      --access-file DIR/server.key                          | server.key:1: expected
      --write-tokens short                                  | at least 16
      --read-tokens=                                        | at least 16
      --max-upload 1g                                       | 256m
      """)
  void anUnsafeOrBrokenSetupDoesNotStart(String flags, String cause) {
    Run run =
        Run.of(
            "serve",
            "--port",
            "0",
            "--data",
            folder,
            flags.replace("DIR", folder.toString()).split(" ", -1));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}

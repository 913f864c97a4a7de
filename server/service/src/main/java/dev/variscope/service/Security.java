package dev.variscope.service;

import dev.variscope.service.admission.Tokens;
import io.grpc.InsecureServerCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.shaded.io.netty.handler.ssl.JdkSslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Who may call a server. A client certificate or a token counts as authentication; where both are
 * set up, both are needed.
 *
 * @param tls null for plain text
 */
public record Security(@Nullable Tls tls, Tokens tokens) {
  /** No TLS, and anyone may read and write. */
  public static final Security NONE = new Security(null, new Tokens(List.of(), List.of()));

  /**
   * The PEM files of TLS.
   *
   * @param key in PKCS #8, without a password
   * @param clientAuthority what client certificates must be signed by; null if clients need none
   */
  public record Tls(Path certificate, Path key, @Nullable Path clientAuthority) {
    /** The same certificate and authority for a server that is not gRPC's. */
    public SSLContext context() throws IOException {
      SslContextBuilder builder =
          SslContextBuilder.forServer(certificate.toFile(), key.toFile())
              .sslProvider(SslProvider.JDK);
      return ((JdkSslContext)
              (clientAuthority == null ? builder : builder.trustManager(clientAuthority.toFile()))
                  .build())
          .context();
    }
  }

  /** Whether this is enough for an address that other machines can reach. */
  public boolean suitsANetwork() {
    return tls != null && (tls.clientAuthority() != null || tokens.areRequired());
  }

  ServerCredentials credentials() throws IOException {
    if (tls == null) {
      return InsecureServerCredentials.create();
    }
    var credentials =
        TlsServerCredentials.newBuilder()
            .keyManager(tls.certificate().toFile(), tls.key().toFile());
    if (tls.clientAuthority() != null) {
      credentials
          .trustManager(tls.clientAuthority().toFile())
          .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
    }
    return credentials.build();
  }
}

package dev.variscope.service.admission;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.variscope.engine.control.Sha256;
import dev.variscope.service.call.Access;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bearer tokens that a server accepts. It keeps their digests alone. */
public final class Tokens {
  private static final String SCHEME = "Bearer ";

  private final List<byte[]> readers;
  private final List<byte[]> writers;

  /** Without any token, every caller may read and write. */
  public Tokens(List<String> readOnly, List<String> readWrite) {
    readers = readOnly.stream().map(Tokens::digest).toList();
    writers = readWrite.stream().map(Tokens::digest).toList();
  }

  public boolean areRequired() {
    return !readers.isEmpty() || !writers.isEmpty();
  }

  /** What the value of an Authorization header grants. */
  Access grant(@Nullable String header) {
    if (!areRequired()) {
      return Access.WRITE;
    }
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return Access.NONE;
    }
    byte[] given = digest(header.substring(SCHEME.length()).strip());
    boolean writes = isAmong(given, writers);
    boolean reads = isAmong(given, readers);
    return writes ? Access.WRITE : reads ? Access.READ : Access.NONE;
  }

  /** Digests have one length and all are compared in full, so the time tells nothing. */
  private static boolean isAmong(byte[] given, List<byte[]> known) {
    boolean found = false;
    for (byte[] digest : known) {
      found |= MessageDigest.isEqual(given, digest);
    }
    return found;
  }

  private static byte[] digest(String token) {
    return Sha256.start().digest(token.getBytes(UTF_8));
  }
}

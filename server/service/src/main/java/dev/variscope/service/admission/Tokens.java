package dev.variscope.service.admission;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.variscope.engine.control.Sha256;
import dev.variscope.service.call.Access;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bearer tokens that a server accepts. It keeps their digests alone. */
public final class Tokens {
  private static final String SCHEME = "Bearer ";

  private volatile List<byte[]> readers;
  private volatile List<byte[]> writers;
  private Supplier<Tokens> source = () -> this;

  /** Without any token, every caller may read and write. */
  public Tokens(List<String> readOnly, List<String> readWrite) {
    readers = readOnly.stream().map(Tokens::digest).toList();
    writers = readWrite.stream().map(Tokens::digest).toList();
  }

  /** Returns the tokens of a source, which {@link #reload} asks again. */
  public static Tokens from(Supplier<Tokens> source) {
    Tokens tokens = source.get();
    tokens.source = source;
    return tokens;
  }

  /** Takes over the source's tokens, or keeps the old ones if that throws. */
  public void reload() {
    Tokens next = source.get();
    // Writers count as readers too, so that the lists are never both empty, which would let anyone
    // write.
    readers = Stream.concat(next.readers.stream(), next.writers.stream()).toList();
    writers = next.writers;
  }

  public boolean areRequired() {
    return !writers.isEmpty() || !readers.isEmpty();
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

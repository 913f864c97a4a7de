package dev.variscope.engine.control;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.apiguardian.api.API;

/** The digest of models, page tokens and bearer tokens. */
@API(status = INTERNAL)
public final class Sha256 {
  private Sha256() {}

  public static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java runtime has SHA-256", e);
    }
  }

  /** Returns the digest of some bytes in hexadecimal. */
  public static String hex(byte[] content) {
    return HexFormat.of().formatHex(start().digest(content));
  }
}

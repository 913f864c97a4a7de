package dev.variscope.engine.control;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Tells builds of the engine apart. */
final class Program {
  private static final int END_RECORD_BYTES = 22;
  private static final int END_RECORD_MARK = 0x06054b50;

  private static String digest = "";

  private Program() {}

  /** Returns a checksum of the engine's jar, or of its folder of classes. */
  static synchronized String digest() throws IOException {
    if (digest.isEmpty()) {
      CRC32C checksum = new CRC32C();
      Path code = location();
      if (Files.isDirectory(code)) {
        try (Stream<Path> files = Files.walk(code)) {
          for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
            checksum.update(Files.readAllBytes(file));
          }
        }
      } else {
        checksum.update(directory(code));
      }
      digest = Long.toHexString(checksum.getValue());
    }
    return digest;
  }

  private static Path location() throws IOException {
    try {
      return Path.of(Program.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException | RuntimeException e) {
      throw new IOException("the engine is in no file", e);
    }
  }

  /** Returns a jar's directory, which has the checksum of each entry; or else the whole jar. */
  private static ByteBuffer directory(Path jar) throws IOException {
    try (FileChannel file = FileChannel.open(jar)) {
      ByteBuffer bytes =
          file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()).order(ByteOrder.LITTLE_ENDIAN);
      int end = bytes.limit() - END_RECORD_BYTES;
      return bytes.position(
          bytes.getInt(end) == END_RECORD_MARK ? Math.max(0, bytes.getInt(end + 16)) : 0);
    }
  }
}

package dev.variscope.engine.format.input;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.MemoryShortageException;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Unpacks a compressed file. A class apart, so that a plain file loads no decoder. */
final class Compression {
  // The decoders' own tables come on top of the dictionary.
  private static final int MEMORY_KIB = (Limits.MAX_DICTIONARY_BYTES >> 10) + 8 * 1024;

  private static final int CHUNK_BYTES = 1 << 18;

  private Compression() {}

  static byte[] unpack(Signature kind, byte[] bytes, Place file) {
    ByteArrayInputStream packed = new ByteArrayInputStream(bytes);
    try (InputStream in = decoder(kind, packed)) {
      byte[] content = readAll(in, file);
      if (packed.available() > 0) {
        throw new IOException("other data follows its end");
      }
      return content;
    } catch (MemoryLimitException e) {
      throw new InputException(
          file,
          "a compressed file can have a dictionary of at most %d MiB; compress it with xz -9 or less"
              .formatted(Limits.MAX_DICTIONARY_BYTES >> 20));
    } catch (EOFException e) {
      throw new InputException(file, "the " + kind.description() + " is cut short");
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          file, "the " + kind.description() + " is damaged: " + e.getMessage());
    }
  }

  private static byte[] readAll(InputStream in, Place file) throws IOException {
    List<byte[]> chunks = new ArrayList<>();
    int length = 0;
    do {
      // Once for the chunk, and once for its copy in the whole.
      try {
        ReadingCosts.hold(2L * CHUNK_BYTES);
      } catch (BudgetException | MemoryShortageException shortage) {
        // More memory is no cure for a file that is too large anyway.
        chunks.clear();
        long size = length;
        for (long skipped = 1; skipped > 0; size += skipped) {
          ReadingCosts.work(CHUNK_BYTES);
          Limits.checkUnpacked(size, file);
          skipped = in.readNBytes(CHUNK_BYTES).length;
        }
        ReadingCosts.checkFits(2 * size);
        throw shortage;
      }
      chunks.add(in.readNBytes(CHUNK_BYTES));
      length += chunks.get(chunks.size() - 1).length;
      Limits.checkUnpacked(length, file);
    } while (length == chunks.size() * CHUNK_BYTES);
    ByteBuffer whole = ByteBuffer.allocate(length);
    chunks.forEach(whole::put);
    ReadingCosts.hold(-length);
    return whole.array();
  }

  private static InputStream decoder(Signature kind, InputStream packed) throws IOException {
    return switch (kind) {
      // The JDK's decoder takes a damaged second member for the end of the file.
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(packed)
              .setDecompressConcatenated(true)
              .get();
      case XZ -> new XZInputStream(packed, MEMORY_KIB);
      case LZMA -> new LZMAInputStream(packed, MEMORY_KIB);
      default -> throw new IllegalStateException(kind + " is no compression");
    };
  }
}

package dev.variscope.cli.output;

import com.google.protobuf.ByteString;
import dev.variscope.documents.Sink;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where an answer goes. It does not buffer, and a failed write throws UncheckedIOException. */
public final class Destination implements Sink, AutoCloseable {
  private final String name;
  private final OutputStream stream;
  private final boolean terminal;
  private final @Nullable PendingFile pending;
  private final boolean owned;
  private boolean abandoned;

  private Destination(
      String name,
      OutputStream stream,
      boolean terminal,
      boolean owned,
      @Nullable PendingFile pending) {
    this.name = name;
    this.stream = stream;
    this.terminal = terminal;
    this.owned = owned;
    this.pending = pending;
  }

  /** Standard output, which stays open. */
  public static Destination standard(OutputStream stream, boolean terminal) {
    return new Destination("standard output", stream, terminal, false, null);
  }

  /**
   * A file, which keeps its old content until {@link #finish}. A device or pipe is written as is.
   */
  public static Destination file(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      return new Destination(path.toString(), Files.newOutputStream(path), false, true, null);
    }
    PendingFile pending = new PendingFile(path);
    return new Destination(path.toString(), pending.stream(), false, true, pending);
  }

  /** Whether this is a file in a folder, and no pipe or device. */
  public boolean isFile() {
    return pending != null;
  }

  @Override
  public boolean isTerminal() {
    return terminal;
  }

  @Override
  public boolean isAbandoned() {
    return abandoned;
  }

  public void write(ByteString chunk) {
    write(chunk.toByteArray(), chunk.size());
  }

  @Override
  public void write(byte[] bytes, int length) {
    try {
      if (!abandoned) {
        stream.write(bytes, 0, length);
      }
    } catch (IOException e) {
      // Java tells a closed pipe from a full disk only by the message, which the launcher keeps
      // English. The others are those of Windows.
      String message = String.valueOf(e.getMessage());
      abandoned = message.contains("Broken pipe") || message.startsWith("The pipe ");
      if (!abandoned) {
        throw failure(e);
      }
    }
  }

  /** Declares the answer whole. Only now does a file appear. */
  public void finish() {
    try {
      if (pending != null) {
        pending.commit();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      if (pending != null) {
        pending.discard();
      } else if (owned) {
        stream.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException e) {
    return new UncheckedIOException(name + ": cannot be written", e);
  }
}

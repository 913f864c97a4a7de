package dev.variscope.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.util.Arrays;

/** Takes the bytes of a document. A failed write throws an unchecked exception. */
public interface Sink {
  /** Writes the first bytes of an array. */
  void write(byte[] bytes, int length);

  default void print(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(bytes, bytes.length);
  }

  /** Whether control characters would command a terminal. */
  default boolean isTerminal() {
    return false;
  }

  /** Whether the reader has closed the pipe, as {@code head} does. Later writes are dropped. */
  default boolean isAbandoned() {
    return false;
  }

  /** This sink for a library that wants a stream. Closing it does nothing. */
  default OutputStream asStream() {
    return new OutputStream() {
      @Override
      public void write(int one) {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) {
        Sink.this.write(Arrays.copyOfRange(bytes, from, from + length), length);
      }
    };
  }
}

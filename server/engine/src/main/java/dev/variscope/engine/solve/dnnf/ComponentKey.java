package dev.variscope.engine.solve.dnnf;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Everything that a component's solutions depend on. Keys are compared whole, never by hash. */
final class ComponentKey {
  private final byte[] content;
  private final int hash;

  private ComponentKey(byte[] content, int hash) {
    this.content = content;
    this.hash = hash;
  }

  int bytes() {
    return content.length + 40;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComponentKey key && Arrays.equals(content, key.content);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Packs numbers into keys, seven bits to the byte. */
  static final class Writer {
    private byte[] buffer = new byte[256];
    private int length;
    private long hash;

    void write(long number) {
      if (length + 10 > buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      }
      hash = (Long.rotateLeft(hash, 23) + number + 1) * 0x9E3779B97F4A7C15L;
      long rest = number;
      for (; rest >>> 7 != 0; rest >>>= 7) {
        buffer[length++] = (byte) (rest | 0x80);
      }
      buffer[length++] = (byte) rest;
    }

    ComponentKey finish() {
      ComponentKey key = new ComponentKey(Arrays.copyOf(buffer, length), Long.hashCode(hash));
      length = 0;
      hash = 0;
      return key;
    }
  }
}

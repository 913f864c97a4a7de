package dev.variscope.engine.solve.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The back ends that were made for single questions, the most recently used last. Thread-safe.
 *
 * <p>An entry that is dropped may still be in use. Its compilation ends by itself when nobody asks.
 */
public final class BackendCache {
  private static final long MOST_BYTES = 32 << 20;
  private static final int MOST_ENTRIES = 64;

  /** One back end, or all those of a variant of the model. */
  public interface Entry {
    long bytes();

    /** Stops the compilations that are under way. */
    void stop();
  }

  private final Map<List<Object>, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * Returns the entry of a key. A new one is made outside the lock, and stays until the next
   * whatever its size.
   */
  @SuppressWarnings("unchecked") // Each kind of entry has keys of its own shape.
  public <T extends Entry> T get(List<Object> key, Supplier<T> make) {
    synchronized (this) {
      Entry known = entries.get(key);
      if (known != null) {
        return (T) known;
      }
    }
    T made = make.get();
    synchronized (this) {
      entries.put(key, made);
      for (var eldest = entries.values().iterator();
          entries.size() > 1 && (entries.size() > MOST_ENTRIES || bytes() > MOST_BYTES);
          eldest.remove()) {
        eldest.next();
      }
    }
    return made;
  }

  synchronized Map<List<Object>, Entry> snapshot() {
    return new LinkedHashMap<>(entries);
  }

  synchronized long bytes() {
    long bytes = 0;
    for (Entry entry : entries.values()) {
      bytes += entry.bytes();
    }
    return bytes;
  }

  synchronized void clear() {
    entries.values().forEach(Entry::stop);
    entries.clear();
  }
}

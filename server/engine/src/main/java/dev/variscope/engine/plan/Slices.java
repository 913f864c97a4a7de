package dev.variscope.engine.plan;

import dev.variscope.engine.compile.Resources;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.encode.Encoder;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.network.Encoding;
import dev.variscope.engine.slice.Slicer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the slices of one model, and keeps the recent ones. Thread-safe.
 *
 * <p>A filtered slice is cut from the unfiltered one of its scope and the filter's variables, and
 * any slice from the smallest kept one that has all of its variables. So other values in a filter,
 * or a variable less, cost next to nothing.
 */
final class Slices {
  private static final long MOST_BYTES = 32 << 20;
  private static final int MOST_SLICES = 64;

  private record Key(Set<Integer> variables, Formula filter) {
    // Written out, as a record's own take long to link and every command needs these.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && variables.equals(key.variables)
          && filter.equals(key.filter);
    }

    @Override
    public int hashCode() {
      return 31 * variables.hashCode() + filter.hashCode();
    }
  }

  private final Model model;
  private final Encoding whole;
  private final Resources resources;
  private final Map<Key, Backend> recent = new LinkedHashMap<>(16, 0.75f, true);
  private int cutsOfWhole;

  /** {@code whole} has no weighted view. */
  Slices(Model model, Encoding whole, Resources resources) {
    this.model = model;
    this.whole = whole;
    this.resources = resources;
  }

  Backend of(Collection<Integer> scope, Formula filter, Cancellation cancellation) {
    Key key = new Key(Set.copyOf(scope), filter);
    Backend slice = find(key);
    if (slice != null) {
      return slice;
    }
    Encoding source;
    if (filter.equals(Formula.TRUE)) {
      source = smallestWith(key.variables);
    } else {
      Set<Integer> variables = new HashSet<>(scope);
      Mentions.visit(filter, variables::add);
      source =
          Encoder.extend(
              model,
              of(variables, Formula.TRUE, cancellation).encoding,
              new Rule("filter", filter, Place.of("filter")),
              cancellation);
    }
    return keep(key, new Backend(Slicer.slice(source, scope, cancellation), resources));
  }

  private synchronized @Nullable Backend find(Key key) {
    return recent.get(key);
  }

  private synchronized Encoding smallestWith(Set<Integer> variables) {
    Encoding smallest = whole;
    for (Map.Entry<Key, Backend> kept : recent.entrySet()) {
      Encoding slice = kept.getValue().encoding;
      if (kept.getKey().filter.equals(Formula.TRUE)
          && slice.network().variables() < smallest.network().variables()
          && kept.getKey().variables.containsAll(variables)) {
        smallest = slice;
      }
    }
    cutsOfWhole += smallest.network().variables() == whole.network().variables() ? 1 : 0;
    return smallest;
  }

  /**
   * A slice that is dropped may still be in use. Its compilation ends by itself when nobody asks.
   */
  private synchronized Backend keep(Key key, Backend slice) {
    recent.put(key, slice);
    for (var eldest = recent.values().iterator();
        recent.size() > 1 && (recent.size() > MOST_SLICES || bytes() > MOST_BYTES);
        eldest.remove()) {
      eldest.next();
    }
    return slice;
  }

  /** How often a slice had to be cut from the whole model. */
  synchronized int cutsOfWhole() {
    return cutsOfWhole;
  }

  synchronized long bytes() {
    long bytes = 0;
    for (Backend slice : recent.values()) {
      bytes += slice.bytes();
    }
    return bytes;
  }

  /** Stops the compilations of the slices, and forgets them. */
  synchronized void clear() {
    recent.values().forEach(Backend::stop);
    recent.clear();
    cutsOfWhole = 0;
  }
}

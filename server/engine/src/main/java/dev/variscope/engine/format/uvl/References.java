package dev.variscope.engine.format.uvl;

import dev.variscope.engine.model.Place;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What the names in one constraint stand for, in one file and for one copy of each repeated
 * feature.
 */
final class References {
  private final Composition whole;
  private final String prefix;
  private final Map<String, Integer> copies;

  /** The repeated features above those that were named, by their names. */
  final Map<String, Composition.Repeated> repeated = new LinkedHashMap<>();

  /**
   * The features without which the constraint says nothing: the copies that it is about, and those
   * whose values it uses.
   */
  final Set<Integer> premises = new LinkedHashSet<>();

  /** Takes the number of the copy for each repeated feature, which is 1 unless given. */
  References(Composition whole, String prefix, Map<String, Integer> copies) {
    this.whole = whole;
    this.prefix = prefix;
    this.copies = copies;
  }

  boolean has(List<Lexeme> dotted) {
    String name = prefix.concat(Lexeme.join(dotted, "."));
    return whole.tree.has(name) || whole.repeatedAbove.containsKey(name);
  }

  int feature(List<Lexeme> dotted) {
    String name = prefix.isEmpty() ? Lexeme.join(dotted, ".") : prefix + Lexeme.join(dotted, ".");
    Place place = dotted.get(0).place();
    if (whole.repeatedAbove.isEmpty()) {
      return whole.tree.find(name, place);
    }
    Deque<Composition.Repeated> above = new ArrayDeque<>();
    for (Composition.Repeated next = whole.repeatedAbove.get(name);
        next != null;
        next = next.outer()) {
      above.push(next);
    }
    StringBuilder suffix = new StringBuilder();
    for (Composition.Repeated next : above) {
      repeated.put(next.name(), next);
      suffix.append('[').append(copies.getOrDefault(next.name(), 1)).append(']');
      premises.add(whole.tree.find(next.name() + suffix, place));
    }
    return whole.tree.find(above.isEmpty() ? name : name + suffix, place);
  }

  /** The top of the file's own tree, which is what a sum without a feature covers. */
  int root(Place place) {
    String name =
        Objects.requireNonNull(Objects.requireNonNull(whole.files.get(prefix)).root).dottedName();
    return feature(List.of(new Lexeme(Lexeme.Kind.QUOTED, name, place)));
  }
}

package dev.variscope.engine.format.uvl;

import dev.variscope.engine.model.Place;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A feature as it is written, before imports are joined in and copies are made. */
final class Node {
  /** A range of numbers, as in {@code [1..3]}. */
  record Cardinality(int min, int max, Place place) {}

  /**
   * A group's line and the features under it. Those of {@code mandatory} and {@code optional} have
   * no bounds.
   */
  record Branch(Lexeme head, @Nullable Cardinality bounds, List<Node> members) {}

  /** The value of an attribute: a number, a text, or neither. */
  record Value(Place place, @Nullable BigDecimal number, @Nullable String text) {}

  final Lexeme name;

  /** The alias of the import whose root this is, or empty. */
  final String alias;

  final String type;
  final Map<String, Value> attributes = new LinkedHashMap<>(0);
  final List<Branch> branches = new ArrayList<>(0);
  @Nullable Cardinality copies;

  Node(Lexeme name, String alias, String type) {
    this.name = name;
    this.alias = alias;
    this.type = type;
  }

  String dottedName() {
    return alias.isEmpty() ? name.text() : alias + "." + name.text();
  }
}

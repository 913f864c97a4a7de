package dev.variscope.documents;

import dev.variscope.v1.ModelVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Something that is said of an answer as a whole.
 *
 * @param key its name in JSON; empty if it is only for people
 * @param label its name for people; empty if it is only for JSON
 */
public record Fact(String key, String label, Entry value) {
  /** The version that gave an answer, and the digest that identifies it. */
  public static List<Fact> about(String role, ModelVersion version) {
    String name = version.getName().isEmpty() ? version.getFileName() : version.getReference();
    return List.of(
        new Fact(role, role, new Entry(name, version, Entry.Look.PLAIN)),
        new Fact("", role + " SHA-256", Entry.of(version.getDigest(), Entry.Look.QUIET)));
  }

  /** The version that answered, the filter if there is one, and further facts. */
  public static List<Fact> ofQuery(ModelVersion version, String filter, List<Fact> others) {
    List<Fact> facts = new ArrayList<>(about("model", version));
    if (!filter.isEmpty()) {
      facts.add(new Fact("", "where", Entry.of(filter)));
    }
    facts.addAll(others);
    return facts;
  }

  /** A remark for people. */
  public static Fact note(String text) {
    return new Fact("", "note", Entry.of(text));
  }

  /** Those of some facts that people are shown. */
  public static List<Fact> shown(List<Fact> facts) {
    return facts.stream().filter(fact -> !fact.label.isEmpty()).toList();
  }

  /** Facts on one line. */
  public static String line(List<Fact> facts) {
    return facts.stream()
        .map(fact -> fact.label() + " " + fact.value().text())
        .collect(Collectors.joining(", "));
  }

  public static Fact valid(String count) {
    return new Fact("validCount", "valid", Entry.count(count));
  }
}

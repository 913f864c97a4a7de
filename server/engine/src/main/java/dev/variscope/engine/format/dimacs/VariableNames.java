package dev.variscope.engine.format.dimacs;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names that {@code c N name} comments give, which may come before or after the header. */
final class VariableNames {
  private record Naming(long number, String name, Place place) {}

  private final List<Naming> namings = new ArrayList<>();
  private final Set<String> warned = new HashSet<>();

  void add(long number, Place place, String name) {
    namings.add(new Naming(number, name, place));
  }

  /**
   * The variables from 1 to {@code count}. One whose comments give it no name of its own is named
   * by its number.
   */
  List<Variable> variables(int count, Consumer<String> warnings) {
    String[] plain = plainNames(count);
    List<Variable> variables = new ArrayList<>(count);
    for (String name : plain != null ? Arrays.asList(plain) : disputedNames(count, warnings)) {
      variables.add(new Variable(name, Domain.BOOLEAN));
    }
    return variables;
  }

  /** Returns the names if each variable has exactly one that no other has, and else null. */
  private String @Nullable [] plainNames(int count) {
    String[] names = new String[count];
    Set<String> seen = new HashSet<>(2 * namings.size());
    for (Naming naming : namings) {
      if (naming.number > count
          || names[(int) naming.number - 1] != null
          || !seen.add(naming.name)) {
        return null;
      }
      names[(int) naming.number - 1] = naming.name;
    }
    return seen.size() == count ? names : null;
  }

  private List<String> disputedNames(int count, Consumer<String> warnings) {
    Map<Integer, Map<String, Naming>> offered = new TreeMap<>();
    for (Naming naming : namings) {
      if (naming.number() <= count) {
        offered
            .computeIfAbsent((int) naming.number(), any -> new LinkedHashMap<>())
            .putIfAbsent(naming.name(), naming);
      } else {
        warn(
            warnings,
            "beyond",
            naming,
            "is ignored, like any for a number beyond the header's " + count + " variables");
      }
    }
    Map<String, List<Naming>> byName = new LinkedHashMap<>();
    for (Map<String, Naming> all : offered.values()) {
      // Beside a name, a comment of several words is prose.
      List<Naming> likely =
          all.values().stream()
              .filter(naming -> all.size() == 1 || !naming.name().contains(" "))
              .toList();
      if (likely.size() == 1) {
        byName.computeIfAbsent(likely.get(0).name(), any -> new ArrayList<>(1)).add(likely.get(0));
      } else {
        warn(
            warnings,
            "several",
            all.values().iterator().next(),
            "is one of several for its variable; any such variable goes by its number");
      }
    }
    Map<Integer, Naming> kept = new HashMap<>();
    for (List<Naming> sharing : byName.values()) {
      if (sharing.size() == 1) {
        kept.put((int) sharing.get(0).number(), sharing.get(0));
      } else {
        warn(
            warnings,
            "shared",
            sharing.get(1),
            "is shared by several variables; any such variable goes by its number");
      }
    }
    List<String> names =
        IntStream.rangeClosed(1, count)
            .mapToObj(
                number ->
                    kept.containsKey(number) ? kept.get(number).name() : Integer.toString(number))
            .toList();
    if (Set.copyOf(names).size() < count) {
      List<Naming> numeric =
          byName.values().stream()
              .map(sharing -> sharing.get(0))
              .filter(naming -> naming.name().matches("[0-9]+"))
              .toList();
      warn(
          warnings,
          "numeric",
          numeric.get(0),
          "is ignored, like any that is a number, since some are the numbers of other variables");
      names =
          IntStream.range(0, count)
              .boxed()
              .map(
                  at ->
                      Optional.ofNullable(kept.get(at + 1))
                          .map(Naming::name)
                          .filter(name -> !name.matches("[0-9]+"))
                          .orElse(Integer.toString(at + 1)))
              .toList();
    }
    return names;
  }

  private void warn(Consumer<String> warnings, String kind, Naming naming, String what) {
    if (warned.add(kind)) {
      warnings.accept(naming.place() + ": the name " + quote(naming.name()) + " " + what);
    }
  }
}

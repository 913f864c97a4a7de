package dev.variscope.engine.format.workbook;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Limits;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.Steps;
import dev.variscope.engine.format.table.Item;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values of one variable, as they come from one or more cells. */
final class Declaration {
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]{1,18}");

  /** What people write for a type or a range, and would hardly give as a variable's only value. */
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "int(eger)?|number|text|string|\\*|-?[0-9]+ ?(-|–|to) ?-?[0-9]+|(?s:.*(\\.\\.|[/|]).*)");

  private static final Pattern THOUSANDS =
      Pattern.compile("(?<![0-9.,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])");

  private static final Set<String> BOOLEAN = Set.of("bool", "boolean", "yes/no", "true/false");

  private final String name;
  private final Place place;
  private final Set<String> labels = new LinkedHashSet<>();
  private boolean anyQuoted;
  private boolean quotedNumber;
  private boolean ordered;

  Declaration(String name, Place place) {
    this.name = name;
    this.place = place;
  }

  Place place() {
    return place;
  }

  boolean has(String label) {
    return labels.contains(label);
  }

  int size() {
    return labels.size();
  }

  /** Adds the values of a cell, and returns them. With {@code again} they may be known already. */
  List<String> add(
      String cell, @Nullable BigDecimal step, Place at, boolean again, Consumer<String> warnings) {
    Matcher thousands = THOUSANDS.matcher(cell.replaceAll("\"[^\"]*\"", "_"));
    if (thousands.find() && !cell.matches("[0-9]{3}(,[0-9]{3}){2,}")) {
      warnings.accept(
          at
              + ": "
              + quote(thousands.group())
              + " is read as two values; write one number without its thousands separator, or put a space after the comma");
    }
    boolean rising = cell.matches("(?s)[^,;\n<]*[^,;\n<\\s]\\s*<[^,;\n=]+") && !cell.contains("\"");
    if (ordered || (rising && !labels.isEmpty())) {
      throw new InputException(at, "ordered values stand in one cell, as in S < M < L");
    }
    ordered = rising;
    List<String> added = new ArrayList<>();
    for (Item item : Item.list(rising ? cell.replace('<', ',') : cell, at)) {
      Item.Range range = item.range(at);
      if (range == null) {
        anyQuoted |= item.quoted();
        quotedNumber |= item.quoted() && Domain.isNumber(item.text());
        added.add(item.text());
      } else {
        added.addAll(
            Steps.labels(
                range.min(),
                range.max(),
                range.step() != null ? range.step() : step,
                at,
                warnings));
        Limits.checkDomain(added.size(), at);
      }
    }
    added.stream()
        .filter(label -> !(again && labels.contains(label)))
        .forEach(label -> addLabel(label, at));
    Limits.checkDomain(labels.size(), at);
    return added;
  }

  private void addLabel(String label, Place at) {
    if (label.isEmpty()) {
      throw new InputException(at, "a value is empty");
    }
    if (!labels.add(label)) {
      throw new InputException(at, "the value " + quote(label) + " is repeated");
    }
  }

  Variable variable() {
    return new Variable(name, domain());
  }

  private Domain domain() {
    List<String> keys = labels.stream().map(Matching::key).toList();
    if (ordered) {
      return Domain.ordered(List.copyOf(labels));
    }
    if (anyQuoted) {
      return quotedNumber
          ? Domain.symbolic(List.copyOf(labels))
          : Domain.numeric(List.copyOf(labels));
    }
    if (isBoolean(keys)) {
      return Domain.BOOLEAN;
    }
    if (keys.size() == 1 && NO_VALUE.matcher(keys.get(0)).matches()) {
      throw new InputException(
          place,
          "write the values of %s as a, b, c or as 1..5; if %s is its only value, quote it"
              .formatted(quote(name), quote(labels.iterator().next())));
    }
    boolean integers =
        keys.stream()
            .allMatch(key -> INTEGER.matcher(key).matches() && Matching.integer(key) != null);
    if (integers && Set.copyOf(keys).size() < keys.size()) {
      throw new InputException(place, "a number is repeated among the values of " + quote(name));
    }
    return integers
        ? Domain.integers(keys.stream().mapToLong(Long::parseLong).toArray())
        : Domain.numeric(List.copyOf(labels));
  }

  private static boolean isBoolean(List<String> keys) {
    return switch (keys.size()) {
      case 0 -> true;
      case 1 -> BOOLEAN.contains(keys.get(0));
      case 2 ->
          keys.containsAll(List.of("true", "false")) || keys.containsAll(List.of("yes", "no"));
      default -> false;
    };
  }
}

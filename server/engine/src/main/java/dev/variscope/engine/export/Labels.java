package dev.variscope.engine.export;

import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.ValueSet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Writes names and values so that the rule language reads them back as they are. */
public final class Labels {
  /** The reserved words, and those that would start a statement or a construct. */
  private static final Set<String> KEYWORDS =
      Set.of(
          "not",
          "and",
          "or",
          "in",
          "true",
          "false",
          "variable",
          "rule",
          "allow",
          "forbid",
          "choice",
          "attribute",
          "bool",
          "boolean",
          "int",
          "atmost",
          "atleast",
          "exactly",
          "between",
          "of");

  private Labels() {}

  /** A name, in quotes if it needs them. */
  public static String name(String name) {
    return isBare(name) && !KEYWORDS.contains(name) ? name : quoted(name);
  }

  /** A value of a domain. */
  public static String value(Domain domain, int value) {
    String label = domain.labels().get(value);
    return domain.kind() == Domain.Kind.SYMBOLIC && !domain.hasNumber(value) ? name(label) : label;
  }

  /** Values with commas between them; a run of consecutive integers becomes a range. */
  public static String list(Domain domain, ValueSet values) {
    return domain.isWide()
        ? domain.runs(values).stream()
            .map(run -> run.size() == 1 ? value(domain, run.first()) : domain.label(run))
            .collect(Collectors.joining(", "))
        : integerRuns(domain, values);
  }

  /**
   * Returns all values as a declaration has them. Many evenly spaced numbers become a range with
   * its step.
   */
  public static List<String> declared(Domain domain, IntFunction<String> single) {
    List<String> items = new ArrayList<>();
    for (int first = 0, last; first < domain.size(); first = last + 1) {
      long step = domain.rises(first) ? domain.number(first + 1) - domain.number(first) : 0;
      IntPredicate isPlain =
          value ->
              domain
                  .labels()
                  .get(value)
                  .equals(
                      BigDecimal.valueOf(domain.number(value), domain.decimals()).toPlainString());
      last = first;
      while (domain.rises(last)
          && domain.number(last + 1) - domain.number(last) == step
          && isPlain.test(last)
          && isPlain.test(last + 1)) {
        last++;
      }
      boolean unit = step == 1 && domain.decimals() == 0;
      last =
          last - first < 2
                  || !(domain.isWide()
                      || (unit && domain.kind() == Domain.Kind.INTEGER)
                      || last - first > 5)
                  || domain.decimals() == 3
              ? first
              : last;
      items.add(
          last == first
              ? single.apply(first)
              : domain.label(ValueSet.range(first, last + 1))
                  + (unit
                      ? ""
                      : " step " + BigDecimal.valueOf(step, domain.decimals()).toPlainString()));
    }
    return items;
  }

  private static String integerRuns(Domain domain, ValueSet values) {
    StringJoiner list = new StringJoiner(", ");
    for (int first = values.first(); first >= 0; ) {
      int last = first;
      while (domain.kind() == Domain.Kind.INTEGER
          && values.contains(last + 1)
          && domain.number(last) < domain.number(last + 1)
          && domain.number(last) + 1 == domain.number(last + 1)) {
        last++;
      }
      last = last - first < 2 ? first : last;
      list.add(value(domain, first) + (last > first ? ".." + value(domain, last) : ""));
      first = values.next(last);
    }
    return list.toString();
  }

  /** The cell of a table: a value, a set or the wildcard. */
  public static String cell(Domain domain, ValueSet values) {
    if (values.size() == 1) {
      return value(domain, values.first());
    }
    return values.size() == domain.size() ? "*" : "{" + list(domain, values) + "}";
  }

  private static boolean isBare(String name) {
    int end = 0;
    while (end < name.length()
        && (Character.isLetterOrDigit(name.charAt(end)) || name.charAt(end) == '_')) {
      end++;
    }
    return end > 0
        && !name.substring(0, end).chars().allMatch(Character::isDigit)
        && (end == name.length() || name.substring(end).matches("(\\[[0-9]{1,9}]){1,9}"));
  }

  /** Any text between double quotes. */
  public static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      int type = Character.getType(next);
      if (next == '"' || next == '\\') {
        quoted.append('\\').append(next);
      } else if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(next));
      } else {
        quoted.append(next);
      }
    }
    return quoted.append('"').toString();
  }
}

package dev.variscope.engine.export;

import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.ValueSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.StringJoiner;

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

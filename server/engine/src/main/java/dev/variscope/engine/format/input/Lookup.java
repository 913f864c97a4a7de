package dev.variscope.engine.format.input;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds variables and values by name, or says what the user may have meant. */
public final class Lookup {
  private Lookup() {}

  public static int variable(Model model, String name, Place place) {
    List<Integer> fitting = Matching.variables(model, name);
    if (fitting.isEmpty()) {
      if (model.isNumbered()
          && name.matches("[1-9][0-9]{0,8}")
          && Integer.parseInt(name) <= model.productSize()) {
        return Integer.parseInt(name) - 1;
      }
      ChoiceName.refuse(model, name, place);
      if (model.definedNumbers().stream().anyMatch(number -> number.name().equals(name))) {
        throw new InputException(
            place,
            quote(name) + " is a calculation, which cannot stand here; compare it in a condition");
      }
      throw new InputException(place, "unknown variable " + quote(name) + advice(model, name));
    }
    return only(fitting, index -> model.variable(index).name(), name, place);
  }

  public static int value(Variable variable, String label, Place place) {
    List<Integer> fitting = Matching.values(variable.domain(), label);
    if (fitting.isEmpty()) {
      throw new InputException(place, noValue(variable, label));
    }
    return only(fitting, variable.domain().labels()::get, label, place);
  }

  /** Returns what to say of a label that a variable lacks. */
  public static String noValue(Variable variable, String label) {
    return quote(label) + " is not a value of " + quote(variable.name()) + advice(variable, label);
  }

  /** The values of a variable with numbers that lie in a range, which must hold at least one. */
  public static ValueSet range(Variable variable, BigDecimal min, BigDecimal max, Place place) {
    ValueSet values =
        variable.domain().where(number -> number.compareTo(min) >= 0 && number.compareTo(max) <= 0);
    if (values.isEmpty()) {
      throw new InputException(
          place,
          quote(variable.name())
              + " has no value in "
              + min
              + ".."
              + max
              + "; "
              + values(variable));
    }
    return values;
  }

  /** The attribute that a name fits, or null. */
  public static @Nullable Attribute attribute(Model model, String name) {
    return model.namedNumbers().stream()
        .filter(attribute -> attribute.name().equals(name))
        .findFirst()
        .orElseGet(
            () -> {
              List<Attribute> fitting =
                  model.namedNumbers().stream()
                      .filter(
                          attribute -> Matching.key(attribute.name()).equals(Matching.key(name)))
                      .toList();
              // A heading often ends in a unit, as in Price (EUR).
              List<Attribute> likely =
                  !fitting.isEmpty()
                      ? fitting
                      : model.namedNumbers().stream()
                          .filter(
                              attribute ->
                                  Matching.key(attribute.name())
                                      .replaceFirst("(?s)\\s*[ (\\[].*", "")
                                      .equals(Matching.key(name)))
                          .toList();
              return likely.size() == 1 ? likely.get(0) : null;
            });
  }

  private static int only(
      List<Integer> fitting, IntFunction<String> names, String text, Place place) {
    if (fitting.size() > 1) {
      throw new InputException(
          place,
          "%s could be %s or %s; spell it exactly"
              .formatted(
                  quote(text),
                  quote(names.apply(fitting.get(0))),
                  quote(names.apply(fitting.get(1)))));
    }
    return fitting.get(0);
  }

  /** A variable's values for a message: all of a few, else the first and last ones. */
  public static String values(Variable variable) {
    return "its values are " + Spelling.list(variable.domain().labels());
  }

  /** The name of the first declared variable that has exactly this symbolic value, or null. */
  public static @Nullable String owner(Model model, String label) {
    for (Variable variable : model.variables()) {
      Domain domain = variable.domain();
      if (!variable.derived()
          && domain.kind() == Domain.Kind.SYMBOLIC
          && domain.indexOf(label) >= 0) {
        return variable.name();
      }
    }
    return null;
  }

  private static String advice(Model model, String name) {
    List<String> names =
        Stream.concat(
                model.variables().stream()
                    .filter(variable -> !variable.isHidden())
                    .map(Variable::name),
                model.namedNumbers().stream().map(Attribute::name))
            .toList();
    String owner = owner(model, name);
    if (owner != null) {
      return "; it is a value of " + quote(owner) + Spelling.suggestion(name, names, "");
    }
    return names.isEmpty()
        ? ""
        : Spelling.suggestion(name, names, "; the variables are " + Spelling.list(names));
  }

  private static String advice(Variable variable, String label) {
    // One number is no misspelling of another.
    boolean numbers = variable.domain().kind() == Domain.Kind.INTEGER;
    return "; "
        + values(variable)
        + (numbers ? "" : Spelling.suggestion(label, variable.domain().labels(), ""));
  }
}

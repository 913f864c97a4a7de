package dev.variscope.engine.format.input;

import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The warnings and errors of one reading. A reader goes on after an error where it can, so that one
 * run reports them all.
 */
public final class Diagnostics implements Consumer<String> {
  private static final int MOST_ERRORS = 50;

  private final Consumer<String> warnings;
  private final Map<String, InputException> errors = new LinkedHashMap<>();
  private final List<String> followOn = new ArrayList<>();
  private boolean stopped;

  private Diagnostics(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * The result of a reading without errors. Otherwise throws the first, which carries the others.
   */
  public static <T> T reading(Consumer<String> warnings, Function<Diagnostics, T> reader) {
    Diagnostics found = new Diagnostics(warnings);
    try {
      T result = reader.apply(found);
      if (!found.hasErrors()) {
        return result;
      }
    } catch (InputException last) {
      // What a file lacks as a whole may only be what its faulty parts should have given.
      if (!found.hasErrors()
          || found.stopped
          || !last.place().equals(Place.of(last.place().file()))) {
        found.record(last);
      }
    }
    List<InputException> all = new ArrayList<>(found.errors.values());
    if (all.stream()
        .allMatch(
            error ->
                error.place().line() > 0
                    && error.place().file().equals(all.get(0).place().file()))) {
      all.sort(Comparator.comparingInt(error -> error.place().line()));
    }
    throw InputException.of(all);
  }

  /** Takes a warning, which starts with its place. */
  @Override
  public void accept(String warning) {
    warnings.accept(warning);
  }

  public void warn(Place place, String warning) {
    accept(place + ": " + warning);
  }

  /** Reads one part, and says whether that went well. */
  public boolean attempt(Runnable part) {
    try {
      part.run();
      return true;
    } catch (InputException error) {
      if (stopped) {
        throw error;
      }
      record(error);
      if (errors.size() >= MOST_ERRORS) {
        stopped = true;
        throw new InputException(
            Place.of(error.place().file()), "the reading stops after " + MOST_ERRORS + " errors");
      }
      return false;
    }
  }

  /**
   * Drops the later errors whose problem starts so, since they only follow from one that is
   * reported.
   */
  public void excuse(String problemStart) {
    followOn.add(problemStart);
  }

  /** Drops the errors about a variable whose declaration is faulty. */
  public void excuseVariable(String name) {
    excuse("unknown variable " + Spelling.quote(name));
  }

  public boolean hasErrors() {
    return !errors.isEmpty();
  }

  private void record(InputException error) {
    if (errors.isEmpty() || followOn.stream().noneMatch(error.problem()::startsWith)) {
      errors.putIfAbsent(error.getMessage(), error);
    }
    error.further().forEach(this::record);
  }
}

package dev.variscope.engine.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A variable with a finite domain.
 *
 * @param derived true for a column that a reader adds for convenience and that the rules determine
 *     from the other variables: a scope or filter may name it, but a product is shown without it
 */
public record Variable(String name, Domain domain, boolean derived) {
  public Variable(String name, Domain domain) {
    this(name, domain, false);
  }

  /** The number of values. */
  public int size() {
    return domain.size();
  }

  /** Whether this is a derived variable that only the engine needs. Its name is in parentheses. */
  public boolean isHidden() {
    return derived && name.startsWith("(");
  }

  /**
   * Returns whether this is a binary digit of a wide variable, whose numbers are 0 and its weight,
   * or something that only such digits determine.
   */
  @API(status = INTERNAL)
  public boolean isDigit() {
    return derived && name.startsWith("(digit ");
  }

  /** A value as people read it, such as {@code body = mini}. */
  @API(status = INTERNAL)
  public String choice(int value) {
    return choice(ValueSet.of(value));
  }

  /** Returns the same for a run, as in {@code length in 3200..4100}. */
  @API(status = INTERNAL)
  public String choice(ValueSet run) {
    return name + (run.size() == 1 ? " = " : " in ") + domain.label(run);
  }
}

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

  /** A value as people read it, such as {@code body = mini}. */
  @API(status = INTERNAL)
  public String choice(int value) {
    return name + " = " + domain.labels().get(value);
  }
}

package dev.variscope.engine.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** A named condition that every product satisfies, and its place in the source. */
public record Rule(String name, Formula formula, Place place) {
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(clause|constraint|rule|line|row|table|allow|forbid)s? (at line )?\\d+");

  /**
   * Returns false if a reader named the rule after its position, so that the name changes when the
   * rule moves.
   */
  @API(status = INTERNAL)
  public boolean hasOwnName() {
    return !NUMBERED.matcher(name).matches() && !name.equals(place.part());
  }
}

package dev.variscope.engine.model;

import java.math.BigDecimal;
import java.util.List;

/**
 * A place in a bill of materials, with the lines of the parts that can fill it.
 *
 * @param needed when it must be filled
 * @param isWhole false if a line was left out because its condition could not be read
 */
public record Position(
    String name, Formula needed, Takes takes, List<Line> lines, boolean isWhole, Place place) {
  /** How many parts a product that needs the position must have there. */
  public enum Takes {
    ONE,
    AT_MOST_ONE,
    ANY
  }

  /** A part, and when a product has it: the usages of both the position and the part. */
  public record Line(String part, Formula usage, Days days, BigDecimal quantity, Place place) {}
}

package dev.variscope.engine.question.sample;

import java.util.List;

/** Every valid combination of any {@code strength} variables of a scope. */
public record Wanted(List<Integer> scope, int strength) {
  public Wanted {
    scope = List.copyOf(scope);
    strength = Math.min(strength, scope.size());
  }
}

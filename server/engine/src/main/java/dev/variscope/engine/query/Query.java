package dev.variscope.engine.query;

import dev.variscope.engine.model.Formula;
import java.util.HashSet;
import java.util.List;

/**
 * A scope and a filter, for the methods of {@link Engine} that take no context.
 *
 * @param scope distinct variables, by their index in the model, in the order of the columns
 * @param filter what the extending product must also satisfy
 * @param symmetry whether to search with one value for each class; the answer is the same
 */
public record Query(List<Integer> scope, Formula filter, Algorithm algorithm, boolean symmetry) {
  /** A query that uses symmetry. */
  public Query(List<Integer> scope, Formula filter, Algorithm algorithm) {
    this(scope, filter, algorithm, true);
  }

  public Query {
    scope = List.copyOf(scope);
    if (new HashSet<>(scope).size() != scope.size()) {
      throw new IllegalArgumentException("the scope repeats a variable: " + scope);
    }
  }

  /** This query on another scope. */
  public Query withScope(List<Integer> other) {
    return new Query(other, filter, algorithm, symmetry);
  }

  /** This query under another filter. */
  public Query withFilter(Formula other) {
    return new Query(scope, other, algorithm, symmetry);
  }
}

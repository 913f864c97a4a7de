package dev.variscope.engine.query;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.network.Cube;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.apiguardian.api.API;

/**
 * What every question to the engine has in common.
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

  /** This query, with a cube added to its filter. */
  @API(status = INTERNAL)
  public Query within(Cube cube) {
    List<Formula> conjuncts = new ArrayList<>(cube.choices());
    conjuncts.add(filter);
    return conjuncts.size() == 1 ? this : withFilter(new Formula.And(conjuncts));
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

package dev.variscope.engine.query;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.diagram.NodeStore;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Variable;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How the valid combinations of a scope differ between two models. Variables and values are matched
 * by name. A column has the newer model's values, and then those that only the older one has.
 *
 * @param kept the number of combinations that are valid in both
 */
public record Difference(Combinations added, Combinations removed, BigInteger kept) {
  /** Compares the answers to two queries whose scopes have the same names in the same order. */
  public static Difference between(
      Engine older, Query olderQuery, Engine newer, Query newerQuery, Cancellation cancellation) {
    if (olderQuery.scope().size() != newerQuery.scope().size()) {
      throw new IllegalArgumentException("the scopes differ in length");
    }
    Map<String, Variable> joined = new LinkedHashMap<>();
    for (int column = 0; column < newerQuery.scope().size(); column++) {
      Variable after = newer.model().variable(newerQuery.scope().get(column));
      joined.put(after.name(), join(older.model().variable(olderQuery.scope().get(column)), after));
    }
    // Only the difference, which is usually small, has to fit in the order that the user gave.
    Combinations after = newer.combinationsInAnyOrder(newerQuery, cancellation);
    List<Variable> handy =
        after.columns().stream().map(column -> joined.get(column.name())).toList();
    NodeStore store = Combinations.store(handy, newer.limits(), cancellation);
    Combinations now = after.movedTo(handy, store);
    int before =
        older.combinationsInAnyOrder(olderQuery, cancellation).movedTo(handy, store).diagram.root();
    List<Variable> columns = List.copyOf(joined.values());
    NodeStore ordered = Combinations.store(columns, newer.limits(), cancellation);
    return DeepStack.call(
        columns.size(),
        () -> {
          Combinations added = now.with(store.without(now.diagram.root(), before));
          Combinations removed = now.with(store.without(before, now.diagram.root()));
          return new Difference(
              added.movedTo(columns, ordered),
              removed.movedTo(columns, ordered),
              now.count().subtract(added.count()));
        });
  }

  private static Variable join(Variable before, Variable after) {
    if (!before.name().equals(after.name())) {
      throw new IllegalArgumentException(
          "the scopes differ: " + before.name() + ", " + after.name());
    }
    Set<String> labels = new LinkedHashSet<>(after.domain().labels());
    if (!labels.addAll(before.domain().labels())) {
      return after;
    }
    if (labels.size() > Domain.MAX_SIZE) {
      throw new BudgetException(
          "the two versions give \""
              + after.name()
              + "\" more than "
              + Domain.MAX_SIZE
              + " values");
    }
    return new Variable(after.name(), Domain.symbolic(List.copyOf(labels)), after.derived());
  }
}

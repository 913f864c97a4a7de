package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.model.ValueSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * The paths of a diagram as disjoint rows of value sets; values that lead to one node share a row.
 */
public final class Paths implements Iterator<List<ValueSet>> {
  private final NodeStore store;
  private final ValueSet[] row;

  /** For each column along the current path, the edges that have not been taken yet. */
  private final List<Iterator<NodeStore.Edge>> untaken = new ArrayList<>();

  public Paths(Diagram diagram) {
    store = diagram.store();
    row = new ValueSet[store.columns()];
    untaken.add(store.edges(diagram.root(), 0).iterator());
  }

  @Override
  public boolean hasNext() {
    while (!untaken.isEmpty() && !untaken.get(untaken.size() - 1).hasNext()) {
      untaken.remove(untaken.size() - 1);
    }
    return !untaken.isEmpty();
  }

  @Override
  public List<ValueSet> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    for (int column = untaken.size() - 1; column < row.length; column++) {
      NodeStore.Edge edge = untaken.get(column).next();
      row[column] = edge.values();
      if (column + 1 < row.length) {
        untaken.add(store.edges(edge.child(), column + 1).iterator());
      }
    }
    return List.of(row);
  }
}

package dev.variscope.engine.query;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.solve.diagram.Diagram;
import dev.variscope.engine.solve.diagram.NodeStore;
import dev.variscope.engine.solve.diagram.PairCounter;
import dev.variscope.engine.solve.diagram.Paths;
import dev.variscope.engine.solve.method.Method;
import dev.variscope.engine.solve.network.TableRows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A set of combinations of some columns, held as a decision diagram. For one thread at a time. The
 * cancellation and memory budget of the query that made it also cover what is done with it.
 */
public final class Combinations {
  /** More compact rows than this are streamed as the diagram has them, without merging. */
  private static final int MOST_MERGED_CELLS = 2_000_000;

  private final List<Variable> columns;
  final Diagram diagram;
  private final Statistics statistics;

  @API(status = INTERNAL)
  public Combinations(List<Variable> columns, Diagram diagram, Statistics statistics) {
    this.columns = List.copyOf(columns);
    this.diagram = diagram;
    this.statistics = statistics;
  }

  /** The combinations of a model that a method has projected. */
  @API(status = INTERNAL)
  public static Combinations of(Model model, Method.Projected rows) {
    return new Combinations(
        rows.scope().stream().map(model::variable).toList(),
        rows.diagram(),
        Statistics.of(rows.work()));
  }

  /** Other rows of the same columns and store. */
  Combinations with(int root) {
    return new Combinations(columns, new Diagram(diagram.store(), root), statistics);
  }

  public List<Variable> columns() {
    return columns;
  }

  public Statistics statistics() {
    return statistics;
  }

  public BigInteger count() {
    return diagram.count();
  }

  /** The rows in sorted order: all, or those after a row. */
  public Cursor rows(List<Integer> after) {
    return diagram.rowsAfter(resumption(columns, after));
  }

  /** A caller's row to resume after, checked against the columns; null for the start. */
  @API(status = INTERNAL)
  public static int @Nullable [] resumption(List<Variable> columns, List<Integer> after) {
    if (after.isEmpty()) {
      return null;
    }
    boolean fits = after.size() == columns.size();
    for (int column = 0; fits && column < after.size(); column++) {
      fits = after.get(column) >= 0 && after.get(column) < columns.get(column).size();
    }
    if (!fits) {
      throw new IllegalArgumentException("this listing cannot resume after " + after);
    }
    return after.stream().mapToInt(Integer::intValue).toArray();
  }

  /** All other combinations of the columns' values. */
  public Combinations complement() {
    return with(diagram.complement().root());
  }

  /** The set as few disjoint rows whose cells are sets of values, sorted by their first values. */
  public Iterator<List<ValueSet>> compactRows() {
    List<ValueSet> cells = new ArrayList<>();
    for (Paths paths = new Paths(diagram); paths.hasNext(); cells.addAll(paths.next())) {
      if (cells.size() > MOST_MERGED_CELLS) {
        return new Paths(diagram);
      }
    }
    List<List<ValueSet>> rows = TableRows.merge(columns.size(), cells);
    rows.sort(
        (one, other) -> {
          int column = 0;
          while (column < one.size() - 1 && one.get(column).first() == other.get(column).first()) {
            column++;
          }
          return Integer.compare(one.get(column).first(), other.get(column).first());
        });
    return rows.iterator();
  }

  /** For each later column, how many rows have each value of this column with each of that one. */
  public List<BigInteger[][]> pairCounts(int column) {
    return new PairCounter(diagram).withLaterColumns(column);
  }

  /** Whether the set has a combination with one of the given values in each column. */
  @API(status = INTERNAL)
  public boolean intersects(List<ValueSet> cells) {
    return intersects(diagram.root(), cells, new HashSet<>());
  }

  private boolean intersects(int node, List<ValueSet> cells, Set<Integer> seen) {
    if (node <= NodeStore.ALL || !seen.add(node)) {
      return node == NodeStore.ALL && cells.stream().noneMatch(ValueSet::isEmpty);
    }
    int column = diagram.store().column(node);
    return Arrays.stream(cells.get(column).toArray())
        .anyMatch(value -> intersects(diagram.store().child(node, column, value), cells, seen));
  }
}

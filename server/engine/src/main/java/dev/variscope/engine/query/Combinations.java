package dev.variscope.engine.query;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.compile.Limits;
import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.diagram.Diagram;
import dev.variscope.engine.diagram.NodeStore;
import dev.variscope.engine.diagram.PairCounter;
import dev.variscope.engine.diagram.Paths;
import dev.variscope.engine.diagram.Transfer;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.network.TableRows;
import dev.variscope.engine.plan.Method;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  Combinations(List<Variable> columns, Diagram diagram, Statistics statistics) {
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
  static int @Nullable [] resumption(List<Variable> columns, List<Integer> after) {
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

  /** The set as a table over the variables of a model that have the columns' names. */
  Table asTable(Model model) {
    List<ValueSet> cells = new ArrayList<>();
    for (Iterator<List<ValueSet>> rows = compactRows(); rows.hasNext(); cells.addAll(rows.next())) {
      if (cells.size() > MOST_MERGED_CELLS) {
        throw new BudgetException(
            "the slice needs a table of more than "
                + MOST_MERGED_CELLS
                + " cells; take a smaller scope, or add the variables that tie it together");
      }
    }
    return new Table(
        columns.stream().map(column -> model.indexOf(column.name())).toList(), true, cells);
  }

  /** For each later column, how many rows have each value of this column with each of that one. */
  @API(status = INTERNAL)
  public List<BigInteger[][]> pairCounts(int column) {
    return new PairCounter(diagram).withLaterColumns(column);
  }

  /** The set in a store of other columns, which are matched by name, as their values are. */
  Combinations movedTo(List<Variable> others, NodeStore store) {
    Map<String, Integer> positions = new HashMap<>();
    others.forEach(column -> positions.put(column.name(), positions.size()));
    int[] targets = new int[columns.size()];
    int[][] values = new int[columns.size()][];
    for (int column = 0; column < targets.length; column++) {
      targets[column] = Objects.requireNonNull(positions.get(columns.get(column).name()));
      Domain domain = others.get(targets[column]).domain();
      values[column] =
          columns.get(column).domain().labels().stream().mapToInt(domain::indexOf).toArray();
    }
    return new Combinations(others, Transfer.copy(diagram, store, targets, values), statistics);
  }

  /** An empty store for some columns. */
  static NodeStore store(List<Variable> columns, Limits limits, Cancellation cancellation) {
    return new NodeStore(
        columns.stream().mapToInt(Variable::size).toArray(),
        limits.diagramBudget(Long.MAX_VALUE, cancellation));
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

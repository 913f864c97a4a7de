package dev.variscope.engine.solve.diagram;

import dev.variscope.engine.control.DeepStack;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the rows of a diagram that have two given values, for all pairs of values. */
public final class PairCounter {
  private final Diagram diagram;
  private final NodeStore store;
  private final RowCounter rows;

  public PairCounter(Diagram diagram) {
    this.diagram = diagram;
    store = diagram.store();
    rows = new RowCounter(store);
  }

  /** For each later column, the rows by this column's value and then by the later one's. */
  public List<BigInteger[][]> withLaterColumns(int first) {
    return DeepStack.call(store.columns(), () -> count(first));
  }

  private List<BigInteger[][]> count(int first) {
    Map<Integer, BigInteger> before = Map.of(diagram.root(), BigInteger.ONE);
    for (int column = 0; column < first; column++) {
      before = step(before, column, 0, store.size(column));
    }
    List<BigInteger[][]> tables = new ArrayList<>();
    for (int second = first + 1; second < store.columns(); second++) {
      tables.add(new BigInteger[store.size(first)][]);
    }
    for (int value = 0; value < store.size(first); value++) {
      Map<Integer, BigInteger> prefixes = step(before, first, value, value + 1);
      for (int second = first + 1; second < store.columns(); second++) {
        tables.get(second - first - 1)[value] = rowsByValue(prefixes, second);
        prefixes = step(prefixes, second, 0, store.size(second));
      }
    }
    return tables;
  }

  /**
   * From the number of prefixes that reach each node, the same after a range of a column's values.
   */
  private Map<Integer, BigInteger> step(
      Map<Integer, BigInteger> prefixes, int column, int from, int to) {
    Map<Integer, BigInteger> next = new HashMap<>();
    store.budget().step(16L * prefixes.size() * (to - from));
    prefixes.forEach(
        (node, count) -> {
          for (int value = from; value < to; value++) {
            if (store.child(node, column, value) != NodeStore.NONE) {
              next.merge(store.child(node, column, value), count, BigInteger::add);
            }
          }
        });
    return next;
  }

  private BigInteger[] rowsByValue(Map<Integer, BigInteger> prefixes, int column) {
    BigInteger[] sums = new BigInteger[store.size(column)];
    Arrays.fill(sums, BigInteger.ZERO);
    prefixes.forEach(
        (node, count) -> {
          for (int value = 0; value < sums.length; value++) {
            sums[value] =
                sums[value].add(
                    count.multiply(rows.count(store.child(node, column, value), column + 1)));
          }
        });
    return sums;
  }
}

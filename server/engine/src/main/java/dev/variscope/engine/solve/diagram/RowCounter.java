package dev.variscope.engine.solve.diagram;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.math.BigInteger;
import java.util.Objects;

/** Counts the rows of diagrams of one store, each node once. */
final class RowCounter {
  private final NodeStore store;
  private final Int2ObjectOpenHashMap<BigInteger> counts = new Int2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<BigInteger> gaps = new Long2ObjectOpenHashMap<>();

  RowCounter(NodeStore store) {
    this.store = store;
    counts.put(NodeStore.NONE, BigInteger.ZERO);
    counts.put(NodeStore.ALL, BigInteger.ONE);
  }

  /** The number of rows over the columns from {@code from} on. */
  BigInteger count(int diagram, int from) {
    int column = store.column(diagram);
    BigInteger count = counts.get(diagram);
    if (count == null) {
      count = BigInteger.ZERO;
      for (int value = 0, end; value < store.size(column); value = end) {
        int child = store.child(diagram, column, value);
        end = store.runEnd(diagram, column, value);
        if (child != NodeStore.NONE) {
          BigInteger each = count(child, column + 1);
          count =
              count.add(
                  end == value + 1 ? each : each.multiply(BigInteger.valueOf((long) end - value)));
        }
      }
      store.budget().hold(96L + count.bitLength() / 8);
      counts.put(diagram, count);
    }
    return from == column ? count : count.multiply(gap(from, column));
  }

  int[] rowAt(int diagram, BigInteger rank) {
    int[] row = new int[store.columns()];
    int rest = diagram;
    BigInteger skipped = rank;
    for (int column = 0; column < row.length; column++) {
      BigInteger rows = count(store.child(rest, column, 0), column + 1);
      while (skipped.compareTo(rows) >= 0) {
        skipped = skipped.subtract(rows);
        int value = Objects.checkIndex(++row[column], store.size(column));
        rows = count(store.child(rest, column, value), column + 1);
      }
      rest = store.child(rest, column, row[column]);
    }
    return row;
  }

  /** The number of combinations of the skipped columns. */
  private BigInteger gap(int from, int to) {
    if (to - from == 1) {
      return BigInteger.valueOf(store.size(from));
    }
    long key = (long) from << 32 | to;
    BigInteger gap = gaps.get(key);
    if (gap == null) {
      int middle = (from + to) >>> 1;
      gap = gap(from, middle).multiply(gap(middle, to));
      gaps.put(key, gap);
    }
    return gap;
  }
}

package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * For each column and value of a table, the rows whose cell holds the value, as a sparse bit set:
 * the supports of Compact-Table propagation.
 */
public final class TableIndex {
  private final TableRows rows;
  private final int[] firstValue;
  private final int[] start;
  private final int[] wordNumbers;
  private final long[] words;

  TableIndex(TableRows rows, Literals literals) {
    this.rows = rows;
    firstValue = new int[rows.arity() + 1];
    for (int column = 0; column < rows.arity(); column++) {
      firstValue[column + 1] = firstValue[column] + literals.size(rows.variable(column));
    }
    int values = firstValue[rows.arity()];
    IntLists positions = new IntLists(values);
    IntArrayList foundNumbers = new IntArrayList();
    LongArrayList found = new LongArrayList();
    long[] block = new long[values];
    for (int word = 0; word < rowWords(); word++) {
      for (int row = 64 * word; row < Math.min(rows.count(), 64 * word + 64); row++) {
        markRow(row, block);
      }
      for (int value = 0; value < values; value++) {
        if (block[value] != 0) {
          positions.add(value, found.size());
          foundNumbers.add(word);
          found.add(block[value]);
          block[value] = 0;
        }
      }
    }
    start = new int[values + 1];
    wordNumbers = new int[found.size()];
    words = new long[found.size()];
    int[][] byValue = positions.toArrays();
    for (int value = 0, at = 0; value < values; value++) {
      for (int position : byValue[value]) {
        wordNumbers[at] = foundNumbers.getInt(position);
        words[at++] = found.getLong(position);
      }
      start[value + 1] = at;
    }
  }

  private void markRow(int row, long[] block) {
    for (int column = 0; column < rows.arity(); column++) {
      ValueSet cell = rows.cell(row, column);
      for (int value = cell.first(); value >= 0; value = cell.next(value)) {
        block[firstValue[column] + value] |= 1L << row;
      }
    }
  }

  public TableRows rows() {
    return rows;
  }

  /** The length of a bit set of the rows. */
  public int rowWords() {
    return (rows.count() + 63) >> 6;
  }

  /** Sets the bits of the rows that hold the value. */
  public void addSupports(int column, int value, long[] bits) {
    int key = firstValue[column] + value;
    for (int at = start[key]; at < start[key + 1]; at++) {
      bits[wordNumbers[at]] |= words[at];
    }
  }

  /** How many rows of a bit set hold the value; stops counting at {@code enough}. */
  int countSupports(int column, int value, long[] bits, int offset, int enough) {
    int key = firstValue[column] + value;
    int count = 0;
    for (int at = start[key]; at < start[key + 1] && count < enough; at++) {
      count += Long.bitCount(words[at] & bits[offset + wordNumbers[at]]);
    }
    return count;
  }
}

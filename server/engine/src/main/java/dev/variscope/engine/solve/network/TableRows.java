package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rows of a table over distinct network variables; each cell is a set of values. */
public final class TableRows {
  private final int[] variables;
  private final ValueSet[] cells;

  TableRows(int[] variables, ValueSet[] cells) {
    this.variables = variables;
    this.cells = cells;
  }

  static TableRows read(FlatReader in) {
    return new TableRows(in.array(), in.sets(in.number()));
  }

  void write(FlatWriter out) {
    out.array(variables).list(Arrays.asList(cells), out::set);
  }

  /** Joins the columns of one variable, and drops the rows that nothing matches. */
  static TableRows of(int[] variables, ValueSet[] cells) {
    IntArrayList distinct = new IntArrayList();
    int[] target = new int[variables.length];
    for (int column = 0; column < variables.length; column++) {
      if (!distinct.contains(variables[column])) {
        distinct.add(variables[column]);
      }
      target[column] = distinct.indexOf(variables[column]);
    }
    ValueSet[] kept = new ValueSet[cells.length];
    int end = 0;
    for (int start = 0; start < cells.length; start += variables.length) {
      if (copyRow(cells, start, target, kept, end)) {
        end += distinct.size();
      }
    }
    return new TableRows(distinct.toIntArray(), Arrays.copyOf(kept, end));
  }

  private static boolean copyRow(ValueSet[] cells, int from, int[] target, ValueSet[] to, int at) {
    int filled = 0;
    for (int column = 0; column < target.length; column++) {
      ValueSet cell = cells[from + column];
      if (target[column] < filled) {
        cell = cell.and(to[at + target[column]]);
      } else {
        filled++;
      }
      if (cell.isEmpty()) {
        return false;
      }
      to[at + target[column]] = cell;
    }
    return true;
  }

  public int arity() {
    return variables.length;
  }

  public int variable(int column) {
    return variables[column];
  }

  /** The variable of each column. */
  public int[] variables() {
    return variables.clone();
  }

  public int count() {
    return cells.length / variables.length;
  }

  public ValueSet cell(int row, int column) {
    return cells[row * variables.length + column];
  }

  /**
   * The same set of combinations in fewer rows: rows that differ in one cell are joined, column
   * after column. Real tables are mostly products of small sets, and shrink many times over.
   */
  TableRows merged() {
    int arity = variables.length;
    ValueSet[] rows = cells.clone();
    int count = count();
    long[] hashes = new long[count];
    for (int row = 0; row < count; row++) {
      hashes[row] = hash(rows, row);
    }
    for (int column = arity - 1; column >= 0 && count > 1; column--) {
      count = mergeColumn(rows, hashes, count, column);
    }
    return new TableRows(variables, Arrays.copyOf(rows, count * arity));
  }

  /** Joins rows that differ in one cell until no more can be. Disjoint rows stay disjoint. */
  public static List<List<ValueSet>> merge(int arity, List<ValueSet> cells) {
    TableRows rows = new TableRows(new int[arity], cells.toArray(new ValueSet[0]));
    for (int before = Integer.MAX_VALUE; rows.count() < before; ) {
      before = rows.count();
      rows = rows.merged();
    }
    List<List<ValueSet>> merged = new ArrayList<>();
    for (int row = 0; row < rows.count(); row++) {
      merged.add(List.of(Arrays.copyOfRange(rows.cells, row * arity, (row + 1) * arity)));
    }
    return merged;
  }

  private int mergeColumn(ValueSet[] rows, long[] hashes, int count, int column) {
    int arity = variables.length;
    int[] slots = new int[Integer.highestOneBit(count) * 4];
    int kept = 0;
    for (int row = 0; row < count; row++) {
      ValueSet cell = rows[row * arity + column];
      long rest = hashes[row] - hash(cell, column);
      int slot = (int) (rest >>> 32) & (slots.length - 1);
      int twin = slots[slot] - 1;
      while (twin >= 0 && !(hashes[twin] == rest && sameBut(rows, twin, row, column))) {
        slot = (slot + 1) & (slots.length - 1);
        twin = slots[slot] - 1;
      }
      if (twin >= 0) {
        rows[twin * arity + column] = rows[twin * arity + column].or(cell);
      } else {
        System.arraycopy(rows, row * arity, rows, kept * arity, arity);
        hashes[kept] = rest;
        slots[slot] = ++kept;
      }
    }
    for (int row = 0; row < kept; row++) {
      hashes[row] += hash(rows[row * arity + column], column);
    }
    return kept;
  }

  private boolean sameBut(ValueSet[] rows, int one, int other, int column) {
    int arity = variables.length;
    for (int at = 0; at < arity; at++) {
      ValueSet cell = rows[one * arity + at];
      if (at != column && !cell.equals(rows[other * arity + at])) {
        return false;
      }
    }
    return true;
  }

  private long hash(ValueSet[] rows, int row) {
    long hash = 0;
    for (int column = 0; column < variables.length; column++) {
      hash += hash(rows[row * variables.length + column], column);
    }
    return hash;
  }

  private static long hash(ValueSet cell, int column) {
    long mixed = (cell.hashCode() + ((long) column << 32)) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
  }
}

package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.ValueSet;
import java.util.Arrays;

/**
 * The table half of a {@link Propagator}: which rows can still match, and which columns still
 * matter. A column no longer matters when every live row holds every value that it has left.
 */
public final class LiveRows {
  private final Occurrences occurrences;
  private final int[] rowsAt;
  private final int[] columnsAt;
  private final TrailedWords state;
  private final boolean[][] narrowedColumns;
  private final boolean[] queued;
  private final int[] queue;
  private int head;
  private int waiting;
  private final long[] supported;

  LiveRows(Occurrences occurrences) {
    this.occurrences = occurrences;
    TableIndex[] tables = occurrences.tables;
    rowsAt = new int[tables.length];
    columnsAt = new int[tables.length];
    narrowedColumns = new boolean[tables.length][];
    int length = 0;
    int longest = 0;
    for (int table = 0; table < tables.length; table++) {
      int arity = tables[table].rows().arity();
      rowsAt[table] = length;
      columnsAt[table] = length + tables[table].rowWords();
      length = columnsAt[table] + ((arity + 63) >> 6);
      longest = Math.max(longest, tables[table].rowWords());
      narrowedColumns[table] = new boolean[arity];
    }
    state = new TrailedWords(length);
    supported = new long[longest];
    queued = new boolean[tables.length];
    queue = new int[tables.length];
    for (int table = 0; table < tables.length; table++) {
      state.fill(rowsAt[table], tables[table].rows().count());
      state.fill(columnsAt[table], tables[table].rows().arity());
      enqueue(table);
    }
  }

  /** Whether the value of a column's variable can still decide if the table holds. */
  public boolean matters(int table, int column) {
    return (state.words[columnsAt[table] + (column >> 6)] & (1L << column)) != 0;
  }

  /** One word of the bit set of a table's live rows. */
  public long word(int table, int index) {
    return state.words[rowsAt[table] + index];
  }

  int changes() {
    return state.changes();
  }

  void undo(int changes) {
    state.undo(changes);
    while (hasWork()) {
      Arrays.fill(narrowedColumns[dequeue()], false);
    }
  }

  /** Notes that a variable has lost values. */
  void touch(int variable) {
    int[] slots = occurrences.tablesOf[variable];
    for (int at = 0; at < slots.length; at += 2) {
      if (matters(slots[at], slots[at + 1])) {
        narrowedColumns[slots[at]][slots[at + 1]] = true;
        enqueue(slots[at]);
      }
    }
  }

  boolean hasWork() {
    return waiting > 0;
  }

  /** Roughly the steps that {@link #propagateOne} will take. */
  int nextCost() {
    TableIndex next = occurrences.tables[queue[head]];
    return 16 + next.rowWords() * next.rows().arity();
  }

  private void enqueue(int table) {
    if (!queued[table]) {
      queued[table] = true;
      queue[(head + waiting++) % queue.length] = table;
    }
  }

  private int dequeue() {
    int table = queue[head];
    head = (head + 1) % queue.length;
    waiting--;
    queued[table] = false;
    return table;
  }

  /** Brings the next waiting table up to date. False when it has no row left. */
  boolean propagateOne(Propagator domains) {
    int table = dequeue();
    TableIndex index = occurrences.tables[table];
    boolean[] narrowed = narrowedColumns[table];
    for (int column = 0; column < narrowed.length; column++) {
      if (narrowed[column]) {
        narrowed[column] = false;
        dropUnmatchedRows(table, column, domains);
      }
    }
    int live = 0;
    for (int word = 0; word < index.rowWords(); word++) {
      live += Long.bitCount(word(table, word));
    }
    for (int column = 0; column < narrowed.length && live > 0; column++) {
      if (matters(table, column) && !dropUnsupportedValues(table, column, live, domains)) {
        return false;
      }
    }
    return live > 0;
  }

  private void dropUnmatchedRows(int table, int column, Propagator domains) {
    TableIndex index = occurrences.tables[table];
    int variable = index.rows().variable(column);
    Arrays.fill(supported, 0, index.rowWords(), 0);
    for (int word = 0; word < domains.words(variable); word++) {
      for (long bits = domains.word(variable, word); bits != 0; bits &= bits - 1) {
        index.addSupports(column, 64 * word + Long.numberOfTrailingZeros(bits), supported);
      }
    }
    for (int word = 0; word < index.rowWords(); word++) {
      if ((word(table, word) & ~supported[word]) != 0) {
        state.set(rowsAt[table] + word, word(table, word) & supported[word]);
      }
    }
  }

  private boolean dropUnsupportedValues(int table, int column, int live, Propagator domains) {
    TableIndex index = occurrences.tables[table];
    int variable = index.rows().variable(column);
    boolean matters = false;
    long[] lost = null;
    for (int word = 0; word < domains.words(variable); word++) {
      for (long bits = domains.word(variable, word); bits != 0; bits &= bits - 1) {
        int value = 64 * word + Long.numberOfTrailingZeros(bits);
        int rows =
            index.countSupports(column, value, state.words, rowsAt[table], matters ? 1 : live);
        if (rows == 0) {
          lost = lost == null ? new long[domains.words(variable)] : lost;
          lost[word] |= 1L << value;
        }
        matters |= rows > 0 && rows < live;
      }
    }
    if (!matters) {
      int at = columnsAt[table] + (column >> 6);
      state.set(at, state.words[at] & ~(1L << column));
    }
    return lost == null || domains.narrow(variable, ValueSet.ofWords(lost, 0, lost.length), -1L);
  }
}

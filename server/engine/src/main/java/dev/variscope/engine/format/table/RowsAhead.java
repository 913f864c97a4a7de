package dev.variscope.engine.format.table;

import dev.variscope.engine.model.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of a table, with a look ahead for the decisions that need a whole column. */
public final class RowsAhead {
  /** How much of a table such a decision is taken on. */
  public static final int WINDOW_BYTES = 8 << 20;

  /** A shorter row counts as this long, which limits the number of rows that are held. */
  private static final int LEAST_ROW_BYTES = 8;

  private final Supplier<@Nullable TableRow> source;
  private final Deque<TableRow> waiting = new ArrayDeque<>();

  /** The texts of the window's cells. A string for each cell would take up to 25 times its size. */
  private final Map<String, String> texts = new HashMap<>();

  /** The size of the rows that were read ahead since no row was waiting. */
  private long windowBytes;

  private boolean ended;

  /** What ended the look ahead. It is thrown after the rows before it have been taken. */
  private @Nullable InputException failure;

  /** Takes the rows of a source that returns null after the last. */
  public RowsAhead(Supplier<@Nullable TableRow> source) {
    this.source = source;
  }

  /** Returns the next row, or null after the last. */
  public @Nullable TableRow next() {
    TableRow row = waiting.pollFirst();
    if (row != null) {
      if (waiting.isEmpty()) {
        windowBytes = 0;
        texts.clear();
      }
      return row;
    }
    if (failure != null) {
      throw failure;
    }
    return read();
  }

  /**
   * Shows the readable rows of the window to a visitor, for as long as the visitor returns true.
   */
  public void survey(Predicate<TableRow> visitor) {
    for (TableRow row : waiting) {
      if (row.fault().isEmpty() && !visitor.test(row)) {
        return;
      }
    }
    for (TableRow row = readAhead(); row != null; row = readAhead()) {
      if (row.fault().isEmpty() && !visitor.test(row)) {
        return;
      }
    }
  }

  /** Draws rows from the source while a decision is open, and the window has room. */
  void readAheadWhile(BooleanSupplier isOpen) {
    while (isOpen.getAsBoolean()) {
      if (readAhead() == null) {
        return;
      }
    }
  }

  /** Adds a row to the window and returns it, or null if the window is full or the table ends. */
  private @Nullable TableRow readAhead() {
    if (windowBytes >= WINDOW_BYTES || failure != null) {
      return null;
    }
    try {
      TableRow row = read();
      if (row != null) {
        waiting.addLast(withSharedTexts(row));
        windowBytes += bytes(row);
      }
      return row;
    } catch (InputException e) {
      failure = e;
      return null;
    }
  }

  private @Nullable TableRow read() {
    TableRow row = ended ? null : source.get();
    ended = row == null;
    return row;
  }

  private TableRow withSharedTexts(TableRow row) {
    List<String> cells =
        row.cells().stream().map(cell -> texts.computeIfAbsent(cell, same -> same)).toList();
    return row.withCells(cells);
  }

  private static int bytes(TableRow row) {
    int bytes = row.fault().length();
    for (String cell : row.cells()) {
      bytes += cell.length() + 1;
    }
    return Math.max(bytes, LEAST_ROW_BYTES);
  }
}

package dev.variscope.engine.format.table;

import dev.variscope.engine.format.input.WithdrawnRows;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Tells which rows of a table are withdrawn, by their status or since they are struck through. */
public final class RowStatuses {
  /** How many different statuses are remembered. A book has a million rows, and few statuses. */
  private static final int MOST_REMEMBERED = 1000;

  private final TableReader table;
  private final List<Integer> columns;
  private final Consumer<String> warnings;
  private final WithdrawnRows withdrawn = new WithdrawnRows();
  private final Map<String, Boolean> withdraws = new HashMap<>();
  private final Set<String> clearStatuses = new HashSet<>();

  RowStatuses(TableReader table, List<Integer> columns, Consumer<String> warnings) {
    this.table = table;
    this.columns = List.copyOf(columns);
    this.warnings = warnings;
  }

  /** Returns the columns that can withdraw a row. */
  public List<Integer> columns() {
    return columns;
  }

  /** Returns whether a readable row is withdrawn, and counts it if so. */
  public boolean isWithdrawn(TableRow row) {
    if (row.struck()) {
      withdrawn.addStruck(table.placeOfCell(row.line(), 0));
      return true;
    }
    if (withdraws.size() > MOST_REMEMBERED) {
      withdraws.clear();
    }
    for (int column : columns) {
      String status = row.cells().get(column);
      if (withdraws.computeIfAbsent(status, WithdrawnRows::withdraws)) {
        withdrawn.addWithStatus(status, table.placeOfCell(row.line(), column));
        return true;
      }
    }
    return false;
  }

  /**
   * Checks the statuses of a readable row.
   *
   * @throws InputException at the first that leaves open whether the row counts, such as draft
   */
  public void refuseUnclear(TableRow row) {
    for (int column : columns) {
      String status = row.cells().get(column);
      if (!clearStatuses.contains(status)) {
        Place place = table.placeOfCell(row.line(), column);
        WithdrawnRows.refuseUnclear(status, place, "head the column Comment");
        if (clearStatuses.size() < MOST_REMEMBERED) {
          clearStatuses.add(status);
        }
      }
    }
  }

  /** Says how many rows were withdrawn, if any were. Call it once, after the last row. */
  public void noteWithdrawn() {
    withdrawn.note().ifPresent(warnings);
  }
}

package dev.variscope.engine.format.xlsx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Arranges the cells of a sheet in rows, and repeats each merged cell wherever it is seen. */
final class Grid {
  private record Range(Address first, Address last) {}

  private final Tally tally;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Range> merges = new ArrayList<>();

  Grid(Tally tally) {
    this.tally = tally;
  }

  void add(Cell cell) {
    tally.add(cell);
    cells.add(cell);
  }

  void merge(Address first, Address last) {
    tally.addMerged((last.row() - first.row() + 1L) * (last.column() - first.column() + 1));
    merges.add(new Range(first, last));
  }

  List<List<Cell>> rows() {
    cells.sort(Cell.IN_READING_ORDER);
    int own = cells.size();
    for (Range range : merges) {
      Cell empty = new Cell(range.first.row(), range.first.column(), "", "");
      int at = Collections.binarySearch(cells.subList(0, own), empty, Cell.IN_READING_ORDER);
      repeat(at >= 0 ? cells.get(at) : empty, range.last);
    }
    cells.sort(Cell.IN_READING_ORDER);
    List<List<Cell>> rows = new ArrayList<>();
    for (int at = 0; at < cells.size(); ) {
      List<Cell> row = new ArrayList<>();
      for (int number = cells.get(at).row(); at < cells.size() && cells.get(at).row() == number; ) {
        append(row, cells.get(at++));
      }
      row.removeIf(Cell::isEmpty);
      if (!row.isEmpty() && !(!rows.isEmpty() && prolongs(row, rows.get(rows.size() - 1)))) {
        rows.add(row);
      }
    }
    return rows;
  }

  private void repeat(Cell first, Address last) {
    for (int row = first.row(); row <= last.row(); row++) {
      for (int column = first.column(); column <= last.column(); column++) {
        boolean down = row > first.row();
        boolean across = column > first.column();
        if (down || across) {
          add(
              new Cell(
                  row,
                  column,
                  first.text(),
                  first.fault(),
                  down,
                  across,
                  first.kind(),
                  first.bold()));
        }
      }
    }
  }

  // LibreOffice can keep what a merged cell covers.
  private static void append(List<Cell> row, Cell cell) {
    Cell covered = row.isEmpty() ? null : row.get(row.size() - 1);
    if (covered == null || covered.column() != cell.column()) {
      row.add(cell);
      return;
    }
    boolean same = covered.text().equals(cell.text()) && covered.fault().equals(cell.fault());
    String fault = "a merged cell hides other content here; unmerge it and clear what is not meant";
    row.set(row.size() - 1, same ? cell : new Cell(cell.row(), cell.column(), "", fault));
  }

  /** Whether a row is only the lower part of the cells above it. */
  private static boolean prolongs(List<Cell> row, List<Cell> above) {
    return row.size() == above.size() && row.stream().allMatch(Cell::mergedDown);
  }
}

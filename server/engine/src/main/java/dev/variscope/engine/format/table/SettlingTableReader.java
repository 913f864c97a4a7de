package dev.variscope.engine.format.table;

import dev.variscope.engine.format.Edition;
import dev.variscope.engine.format.input.ColumnNotation;
import dev.variscope.engine.model.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the cells of a table that only their column explains, such as {@code 02/07/2027}. It
 * reads ahead only from such a cell to the first that settles it.
 */
final class SettlingTableReader implements TableReader {
  private record Column(int index, ColumnNotation notation) {
    /** Returns the column's cell, or an empty text if the row has none that needs a notation. */
    String text(TableRow row) {
      boolean hasText = row.fault().isEmpty() && !row.struck() && !row.numbers().contains(index);
      return hasText ? row.cells().get(index) : "";
    }
  }

  private final TableReader table;
  private final List<Column> columns = new ArrayList<>();
  private final RowsAhead rows = new RowsAhead(this::readAndObserve);

  SettlingTableReader(TableReader table) {
    this.table = table;
  }

  @Override
  public List<String> names() {
    return table.names();
  }

  @Override
  public Place placeOfName(int index) {
    return table.placeOfName(index);
  }

  @Override
  public Place placeOfCell(long line, int index) {
    return table.placeOfCell(line, index);
  }

  @Override
  public Edition edition() {
    return table.edition();
  }

  @Override
  public void takeAsLabel(int index) {
    table.takeAsLabel(index);
  }

  @Override
  public void takeAsShares(int index) {
    table.takeAsShares(index);
  }

  @Override
  public void settleBy(int index, List<ColumnNotation> notations) {
    notations.forEach(notation -> columns.add(new Column(index, notation)));
  }

  @Override
  public @Nullable TableRow next() {
    TableRow row = rows.next();
    if (row == null) {
      return null;
    }
    for (Column column : columns) {
      String text = column.text(row);
      rows.readAheadWhile(() -> column.notation.needsMoreCells(text));
      String settled = column.notation.settle(text, placeOfCell(row.line(), column.index));
      if (!settled.equals(text)) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(column.index, settled);
        row = row.withCells(cells);
      }
    }
    return row;
  }

  private @Nullable TableRow readAndObserve() {
    TableRow row = table.next();
    if (row != null) {
      for (Column column : columns) {
        column.notation.observe(column.text(row));
      }
    }
    return row;
  }
}

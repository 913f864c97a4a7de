package dev.variscope.client;

import dev.variscope.v1.ListingHeader;
import dev.variscope.v1.ListingTrailer;
import dev.variscope.v1.RowBatch;
import dev.variscope.v1.Variable;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A cursor over the rows of a listing, for one thread. It holds one batch at a time and makes no
 * object per row; the server produces rows only as fast as they are read.
 *
 * <p>{@link #next} returns false only after the server's trailer. A listing that breaks off throws.
 */
public final class Rows implements AutoCloseable {
  private final ResumingListing call;
  private final ListingHeader header;
  private final Map<String, Integer> columns = new HashMap<>();
  private final String[][] labels;
  private final int cellWidth;
  private final int rowBytes;
  private byte[] cells = new byte[0];
  private int offset;
  private int end;
  private List<String> days = List.of();

  Rows(ResumingListing call) {
    this.call = call;
    header = call.header;
    cellWidth = header.getCellWidth();
    rowBytes = header.getColumnsCount() * cellWidth + header.getAmountsCount() * Long.BYTES;
    if (rowBytes <= 0 || cellWidth > 2) {
      throw call.broken("it has no usable header");
    }
    labels = new String[header.getColumnsCount()][];
    for (int column = 0; column < labels.length; column++) {
      Variable variable = header.getColumns(column);
      columns.put(variable.getName(), column);
      labels[column] = variable.getValuesList().toArray(new String[0]);
    }
  }

  /** The model version, the columns with their values, and the algorithm. */
  public ListingHeader header() {
    return header;
  }

  /** Moves to the next row, and waits for it if need be. False at the end of the page. */
  public boolean next() {
    if (hasBufferedRow()) {
      offset += rowBytes;
      return true;
    }
    return nextBatch();
  }

  /** Whether {@link #next} has a row without waiting. If not, it is a good time to flush output. */
  public boolean hasBufferedRow() {
    return offset + rowBytes < end;
  }

  /** The value of a variable in the current row. */
  public String get(String variable) {
    Integer column = columns.get(variable);
    if (column == null) {
      throw new IllegalArgumentException("the listing has no column \"" + variable + "\"");
    }
    return get(column);
  }

  /** The value in a column of the current row. Columns count from 0. */
  public String get(int column) {
    return labels[column][valueIndex(column)];
  }

  /** The value in a column of the current row, as an index into the column's values. */
  public int valueIndex(int column) {
    if (end == 0) {
      throw new IllegalStateException("there is no current row");
    }
    int at = offset + Objects.checkIndex(column, labels.length) * cellWidth;
    int low = cells[at] & 0xFF;
    return cellWidth == 1 ? low : low | (cells[at + 1] & 0xFF) << 8;
  }

  /** One of the current row's amounts, which count from 0 as in the header. */
  public BigDecimal amount(int index) {
    if (end == 0) {
      throw new IllegalStateException("there is no current row");
    }
    int decimals = header.getAmounts(index).getDecimals();
    return BigDecimal.valueOf(
        ByteBuffer.wrap(cells)
            .order(ByteOrder.LITTLE_ENDIAN)
            .getLong(offset + labels.length * cellWidth + index * Long.BYTES),
        decimals);
  }

  /**
   * Returns the days on which the current row's witness can be built, if the header {@code
   * has_days}.
   */
  public String days() {
    return days.get(offset / rowBytes);
  }

  /**
   * A column before which the current row equals the previous one. Sorted rows share long prefixes,
   * so a reader that keeps its work on them need only look at the columns from here on.
   */
  public int changedFrom() {
    if (offset == 0) {
      return 0;
    }
    int at = Arrays.mismatch(cells, offset - rowBytes, offset, cells, offset, offset + rowBytes);
    return Math.min(labels.length, Math.max(at, 0) >> (cellWidth - 1));
  }

  /** A copy of the current row, from variable to value, in the order of the columns. */
  public Map<String, String> toMap() {
    Map<String, String> row = new LinkedHashMap<>();
    for (int column = 0; column < labels.length; column++) {
      row.put(header.getColumns(column).getName(), get(column));
    }
    return row;
  }

  /** Whether the listing is complete, or else its next page token. Known after the last row. */
  public ListingTrailer trailer() {
    ListingTrailer trailer = call.trailer();
    if (trailer == null) {
      throw new IllegalStateException("the listing has not been read to its end");
    }
    return trailer;
  }

  /** Cancels the listing, unless it has ended. */
  @Override
  public void close() {
    end = 0;
    call.close();
  }

  private boolean nextBatch() {
    offset = 0;
    end = 0;
    RowBatch batch = call.next();
    if (batch != null) {
      take(batch);
    }
    return end > 0;
  }

  private void take(RowBatch batch) {
    int size = batch.getCells().size();
    if (size != (long) batch.getRowCount() * rowBytes) {
      throw call.broken("a batch has the wrong size");
    }
    if (size > cells.length) {
      cells = new byte[size];
    }
    batch.getCells().copyTo(cells, 0);
    end = size;
    days = batch.getDaysList();
  }
}

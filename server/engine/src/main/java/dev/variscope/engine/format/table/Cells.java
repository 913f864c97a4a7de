package dev.variscope.engine.format.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The cells of the row that FastCSV read last. Those without quotes lose their outer spaces. */
final class Cells extends CsvCallbackHandler<Cells> {
  /** A row must fit into one message to the service. */
  static final int MAX_ROW_CHARS = 8 << 20;

  private final BitSet gaps = new BitSet();
  private List<String> texts = new ArrayList<>();
  private long line;
  private int chars;

  long line() {
    return line;
  }

  /** The list is the caller's to keep. */
  List<String> all() {
    return texts;
  }

  /** The cells but those that are empty and have no quotes. */
  List<String> withoutGaps() {
    List<String> filled = new ArrayList<>();
    for (int at = gaps.nextClearBit(0); at < texts.size(); at = gaps.nextClearBit(at + 1)) {
      filled.add(texts.get(at));
    }
    return filled;
  }

  boolean areAllGaps() {
    return gaps.nextClearBit(0) == texts.size();
  }

  @Override
  protected void beginRecord(long startingLineNumber) {
    line = startingLineNumber;
    texts = new ArrayList<>(texts.size());
    gaps.clear();
    chars = 0;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    chars += length + 1;
    if (chars > MAX_ROW_CHARS) {
      throw new CsvParseException("the row is too long");
    }
    int start = offset;
    int end = offset + length;
    while (!quoted && start < end && isSpace(buffer[start])) {
      start++;
    }
    while (!quoted && start < end && isSpace(buffer[end - 1])) {
      end--;
    }
    if (!quoted && start == end) {
      gaps.set(texts.size());
    }
    texts.add(start == end ? "" : Formulas.unescape(new String(buffer, start, end - start)));
  }

  @Override
  protected void setEmpty() {
    addField(new char[0], 0, 0, false);
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    throw new IllegalStateException("tables have no comments");
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return texts.size();
  }

  @Override
  protected Cells buildRecord() {
    return this;
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\u00A0';
  }
}

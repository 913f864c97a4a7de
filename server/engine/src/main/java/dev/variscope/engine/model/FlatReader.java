package dev.variscope.engine.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/** Reads what a {@link FlatWriter} wrote. The bytes must be undamaged. */
@API(status = INTERNAL)
public final class FlatReader {
  private final int[] numbers;
  private final String texts;
  private final List<ValueSet> sets = new ArrayList<>();
  private int at;
  private int textAt;

  public FlatReader(ByteBuffer bytes) {
    numbers = new int[bytes.order(ByteOrder.LITTLE_ENDIAN).getInt()];
    bytes.asIntBuffer().get(numbers);
    char[] characters =
        new char[bytes.position(bytes.position() + 4 * numbers.length).remaining() / 2];
    bytes.asCharBuffer().get(characters);
    texts = new String(characters);
  }

  public int number() {
    return numbers[at++];
  }

  public long wide() {
    return (long) number() << 32 | Integer.toUnsignedLong(number());
  }

  public boolean flag() {
    return number() != 0;
  }

  public int[] array() {
    int[] array = new int[numbers[at++]];
    System.arraycopy(numbers, at, array, 0, array.length);
    at += array.length;
    return array;
  }

  public String text() {
    int start = textAt;
    textAt += numbers[at++];
    return texts.substring(start, textAt);
  }

  public ValueSet set() {
    int code = numbers[at++];
    if (code == FlatWriter.NEW_SET) {
      sets.add(ValueSet.read(this));
      return sets.get(sets.size() - 1);
    }
    return code >= 0 ? ValueSet.of(code) : sets.get(FlatWriter.NEW_SET - 1 - code);
  }

  public ValueSet[] sets(int count) {
    ValueSet[] all = new ValueSet[count];
    for (int each = 0; each < count; each++) {
      all[each] = set();
    }
    return all;
  }

  public <T> List<T> list(Supplier<T> each) {
    int size = number();
    List<T> items = new ArrayList<>(size);
    while (size-- > 0) {
      items.add(each.get());
    }
    return items;
  }
}

package dev.variscope.engine.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/**
 * Writes numbers, sets and texts as one array of integers, which a {@link FlatReader} reads in the
 * same order.
 */
@API(status = INTERNAL)
public final class FlatWriter {
  static final int NEW_SET = -1;

  private final IntArrayList numbers = new IntArrayList();
  private final Map<ValueSet, Integer> sets = new HashMap<>();
  private final StringBuilder texts = new StringBuilder();

  public FlatWriter number(int number) {
    numbers.add(number);
    return this;
  }

  public FlatWriter wide(long number) {
    return number((int) (number >> 32)).number((int) number);
  }

  public FlatWriter flag(boolean flag) {
    return number(flag ? 1 : 0);
  }

  public FlatWriter array(int[] array) {
    number(array.length);
    numbers.addElements(numbers.size(), array);
    return this;
  }

  public FlatWriter text(String text) {
    texts.append(text);
    return number(text.length());
  }

  /** Writes a single value as itself, and any other set once. */
  public FlatWriter set(ValueSet set) {
    if (set.size() == 1) {
      return number(set.first());
    }
    Integer known = sets.putIfAbsent(set, sets.size());
    if (known != null) {
      return number(NEW_SET - 1 - known);
    }
    number(NEW_SET);
    set.write(this);
    return this;
  }

  public <T> FlatWriter list(Collection<T> items, Consumer<T> each) {
    number(items.size());
    items.forEach(each);
    return this;
  }

  public byte[] bytes() {
    ByteBuffer bytes =
        ByteBuffer.allocate(4 + 4 * numbers.size() + 2 * texts.length())
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(numbers.size()).asIntBuffer().put(numbers.elements(), 0, numbers.size());
    bytes.position(4 + 4 * numbers.size()).asCharBuffer().put(texts.toString().toCharArray());
    return bytes.array();
  }
}

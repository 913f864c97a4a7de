package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The values of one variable in blocks, which start as one and are only ever divided. */
public final class Partition {
  private final int[] blockOf;
  private int blocks = 1;

  public Partition(int size) {
    blockOf = new int[size];
  }

  /** Parts these values from the others. */
  public void separate(ValueSet values) {
    int first = values.first();
    if (first >= 0 && values.next(first) < 0) {
      blockOf[first] = blocks++;
      return;
    }
    Int2IntOpenHashMap renamed = new Int2IntOpenHashMap();
    for (int value = first; value >= 0; value = values.next(value)) {
      if (!renamed.containsKey(blockOf[value])) {
        renamed.put(blockOf[value], blocks++);
      }
      blockOf[value] = renamed.get(blockOf[value]);
    }
  }

  /** Parts those of the given values whose signatures are not equal. */
  public void separateBy(ValueSet values, IntFunction<?> signature) {
    Map<Object, Integer> kinds = new HashMap<>();
    Long2IntOpenHashMap renamed = new Long2IntOpenHashMap();
    for (int value = values.first(); value >= 0; value = values.next(value)) {
      Integer kind = kinds.putIfAbsent(signature.apply(value), kinds.size());
      long key = (long) blockOf[value] << 32 | (kind == null ? kinds.size() - 1 : kind);
      if (!renamed.containsKey(key)) {
        renamed.put(key, blocks++);
      }
      blockOf[value] = renamed.get(key);
    }
  }

  /** The blocks among the given values, in the order of their first values. */
  public List<ValueSet> blocks(ValueSet values) {
    Int2IntOpenHashMap positions = new Int2IntOpenHashMap();
    List<ValueSet> found = new ArrayList<>();
    for (int value = values.first(); value >= 0; value = values.next(value)) {
      int at = positions.getOrDefault(blockOf[value], -1);
      if (at < 0) {
        positions.put(blockOf[value], found.size());
        found.add(ValueSet.of(value));
      } else {
        found.set(at, found.get(at).or(ValueSet.of(value)));
      }
    }
    return found;
  }
}

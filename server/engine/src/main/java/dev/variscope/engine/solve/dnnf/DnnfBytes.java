package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A compiled model as bytes, with a checksum. */
public final class DnnfBytes {
  /** Must rise whenever the layout or the meaning of a form changes. */
  public static final int VERSION = 1;

  private DnnfBytes() {}

  public static byte[] write(Dnnf dnnf) {
    IntArrayList values = new IntArrayList();
    for (ValueSet leaf : dnnf.leafValues) {
      values.add(leaf.size());
      values.addElements(values.size(), leaf.toArray());
    }
    int[] disjunctions =
        IntStream.range(0, dnnf.nodes()).filter(node -> dnnf.isDisjunction[node]).toArray();
    List<int[]> arrays =
        List.of(
            dnnf.leafVariables,
            values.toIntArray(),
            dnnf.firstChild,
            disjunctions,
            dnnf.children,
            dnnf.positions);
    ByteBuffer bytes =
        ByteBuffer.allocate(4 * (1 + arrays.stream().mapToInt(array -> 1 + array.length).sum()));
    for (int[] array : arrays) {
      bytes.putInt(array.length).asIntBuffer().put(array);
      bytes.position(bytes.position() + 4 * array.length);
    }
    return bytes.putInt(checksum(bytes.array())).array();
  }

  /** The compiled model, or null if the bytes are damaged. */
  public static @Nullable Dnnf read(byte[] content) {
    ByteBuffer bytes = ByteBuffer.wrap(content);
    if (content.length < 32 || bytes.getInt(content.length - 4) != checksum(content)) {
      return null;
    }
    int[] leafVariables = array(bytes);
    int[] values = array(bytes);
    ValueSet[] leafValues = new ValueSet[leafVariables.length];
    for (int leaf = 0, at = 0; leaf < leafValues.length; leaf++) {
      BitSet set = new BitSet();
      for (int left = values[at++]; left > 0; left--) {
        set.set(values[at++]);
      }
      leafValues[leaf] = ValueSet.of(set);
    }
    int[] firstChild = array(bytes);
    boolean[] isDisjunction = new boolean[firstChild.length - 1];
    for (int node : array(bytes)) {
      isDisjunction[node] = true;
    }
    int[] children = array(bytes);
    return new Dnnf(leafVariables, leafValues, isDisjunction, firstChild, children, array(bytes));
  }

  private static int[] array(ByteBuffer bytes) {
    int[] array = new int[bytes.getInt()];
    bytes.asIntBuffer().get(array);
    bytes.position(bytes.position() + 4 * array.length);
    return array;
  }

  /** Of all but the last four bytes, which hold it. */
  private static int checksum(byte[] content) {
    CRC32C checksum = new CRC32C();
    checksum.update(content, 0, content.length - 4);
    return (int) checksum.getValue();
  }
}

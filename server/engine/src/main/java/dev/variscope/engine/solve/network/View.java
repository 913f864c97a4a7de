package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import dev.variscope.engine.model.ValueSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one variable show in a network variable. Several variables can be views of the
 * same one, as the members of an exactly-one group are.
 *
 * <p>Each network value stands for one value of the variable, or for one whole value class.
 */
public final class View {
  private static final ValueSet[] BOOLEAN_IDENTITY = {ValueSet.of(0), ValueSet.of(1)};

  /** Stands for a variable that an encoding leaves out. */
  public static final View ABSENT = identity(Literals.CONSTANT, 1);

  private final int variable;
  private final int networkSize;
  private final ValueSet[] images;
  private final boolean identity;
  private final boolean weighted;

  /** Null for two values, where it is quicker to test both than to store it for a large group. */
  private final ValueSet @Nullable [] inverse;

  /** Makes a view from the network values under which the variable can have each of its values. */
  public View(int variable, int networkSize, ValueSet[] images) {
    this.variable = variable;
    this.networkSize = networkSize;
    this.images = images;
    boolean same = images.length == networkSize;
    long pairs = 0;
    for (int value = 0; value < images.length; value++) {
      int size = images[value].size();
      same &= size == 1 && images[value].contains(value);
      pairs += size;
    }
    identity = same;
    weighted = pairs > networkSize;
    inverse = images.length == 2 ? null : invert(networkSize, images);
  }

  /** The view of a network variable as itself. */
  public static View identity(int variable, int size) {
    if (size == 2) {
      return new View(variable, size, BOOLEAN_IDENTITY);
    }
    ValueSet[] images = new ValueSet[size];
    for (int value = 0; value < size; value++) {
      images[value] = ValueSet.of(value);
    }
    return new View(variable, size, images);
  }

  /** The view of a two-valued variable whose second value means one of the given network values. */
  public static View indicator(int variable, int networkSize, ValueSet values) {
    return new View(variable, networkSize, new ValueSet[] {values.complement(networkSize), values});
  }

  /** The view of a variable in one that has only the kept values, in their order. */
  public static View keeping(ValueSet kept, int size, int variable) {
    if (kept.size() == size) {
      return identity(variable, size);
    }
    ValueSet[] images = new ValueSet[size];
    int count = 0;
    for (int value = 0; value < size; value++) {
      images[value] = kept.contains(value) ? ValueSet.of(count++) : ValueSet.EMPTY;
    }
    return new View(variable, count, images);
  }

  static View read(FlatReader in) {
    return new View(in.number(), in.number(), in.sets(in.number()));
  }

  void write(FlatWriter out) {
    out.number(variable).number(networkSize).list(Arrays.asList(images), out::set);
  }

  private static ValueSet[] invert(int networkSize, ValueSet[] images) {
    ValueSet[] inverse = new ValueSet[networkSize];
    Arrays.fill(inverse, ValueSet.EMPTY);
    for (int value = 0; value < images.length; value++) {
      for (int image = images[value].first(); image >= 0; image = images[value].next(image)) {
        inverse[image] = inverse[image].or(ValueSet.of(value));
      }
    }
    return inverse;
  }

  /** The network variable. */
  public int variable() {
    return variable;
  }

  /** The number of values of the variable that is seen. */
  public int size() {
    return images.length;
  }

  public boolean isIdentity() {
    return identity;
  }

  /** Whether some network value stands for more than one value. */
  public boolean isWeighted() {
    return weighted;
  }

  /** The network values under which the variable can have this value. */
  public ValueSet toNetwork(int value) {
    return images[value];
  }

  /** The network values under which the variable can have one of these values. */
  public ValueSet toNetwork(ValueSet values) {
    // Every choice passes here. Literals count their values, so a stray one would act as another.
    if (values.next(images.length - 1) >= 0) {
      throw new IllegalArgumentException(
          "a variable of " + images.length + " values does not have all of " + values);
    }
    if (identity || values.isEmpty()) {
      return values;
    }
    int first = values.first();
    if (values.next(first) < 0) {
      return images[first];
    }
    long[] bits = new long[(networkSize + 63) >> 6];
    for (int value = first; value >= 0; value = values.next(value)) {
      images[value].addTo(bits);
    }
    return ValueSet.ofWords(bits, 0, bits.length);
  }

  /** The values that a network value stands for. */
  public ValueSet fromNetwork(int networkValue) {
    if (inverse != null) {
      return inverse[networkValue];
    }
    boolean second = images[1].contains(networkValue);
    return second && images[0].contains(networkValue)
        ? ValueSet.all(2)
        : ValueSet.of(second ? 1 : 0);
  }

  /** The values that any of some network values stands for. */
  public ValueSet fromNetwork(ValueSet networkValues) {
    return identity
        ? networkValues
        : ValueSet.matching(images.length, value -> images[value].intersects(networkValues));
  }

  /** The first value of a value's class. */
  public int representative(int value) {
    return weighted && !images[value].isEmpty()
        ? fromNetwork(images[value].first()).first()
        : value;
  }

  /** This view, with the members of each class shown as its first value is. */
  public View sharing(List<ValueSet> classes) {
    ValueSet[] shared = images.clone();
    for (ValueSet members : classes) {
      for (int member : members.toArray()) {
        shared[member] = images[members.first()];
      }
    }
    return new View(variable, networkSize, shared);
  }

  /** This view after its network variable has itself become a view of another. */
  public View through(View next) {
    if (identity) {
      return next;
    }
    ValueSet[] composed = new ValueSet[images.length];
    for (int value = 0; value < images.length; value++) {
      composed[value] = next.toNetwork(images[value]);
    }
    return new View(next.variable, next.networkSize, composed);
  }
}

package dev.variscope.engine.question.sample;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** A list of combinations of options in one array. A short one is padded with its last option. */
final class Tuples {
  final int width;
  private int[] options;
  private int size;

  Tuples(int width) {
    this.width = width;
    options = new int[16 * width];
  }

  int size() {
    return size;
  }

  int option(int tuple, int at) {
    return options[tuple * width + at];
  }

  int[] get(int tuple) {
    return Arrays.copyOfRange(options, tuple * width, (tuple + 1) * width);
  }

  void add(int[] tuple) {
    if ((size + 1) * width > options.length) {
      options = Arrays.copyOf(options, (size + size / 2) * width);
    }
    for (int at = 0; at < width; at++) {
      options[size * width + at] = tuple[Math.min(at, tuple.length - 1)];
    }
    size++;
  }

  void removeIf(IntPredicate isRemoved) {
    int kept = 0;
    for (int tuple = 0; tuple < size; tuple++) {
      if (!isRemoved.test(tuple)) {
        for (int at = 0; at < width; at++) {
          options[kept * width + at] = options[tuple * width + at];
        }
        kept++;
      }
    }
    size = kept;
  }

  void shuffle(SplittableRandom random) {
    for (int tuple = size - 1; tuple > 0; tuple--) {
      int other = random.nextInt(tuple + 1);
      for (int at = 0; at < width; at++) {
        int kept = options[tuple * width + at];
        options[tuple * width + at] = options[other * width + at];
        options[other * width + at] = kept;
      }
    }
  }

  void removeFirst(int count) {
    System.arraycopy(options, count * width, options, 0, (size - count) * width);
    size -= count;
  }
}

package dev.variscope.engine.solve.sat;

import java.util.Arrays;

/**
 * The order of decisions: the variable that was last in a conflict comes first (Biere and Fröhlich,
 * "Evaluating CDCL variable scoring schemes").
 */
final class VariableQueue {
  private int[] later = new int[1];
  private int[] earlier = new int[1];
  private long[] stamps = {Long.MIN_VALUE};
  private int first;
  private int last;
  private long newest;
  private long oldest;

  /** All before this one have values. 0 stands for the end. */
  private int search;

  /** Adds the next variable at the end. */
  void add(int variable) {
    if (variable >= later.length) {
      later = Arrays.copyOf(later, 2 * variable);
      earlier = Arrays.copyOf(earlier, 2 * variable);
      stamps = Arrays.copyOf(stamps, 2 * variable);
    }
    earlier[variable] = last;
    later[last] = variable;
    first = first == 0 ? variable : first;
    last = variable;
    stamps[variable] = --oldest;
    freed(variable);
  }

  /** Moves a variable that has a value to the front. */
  void bump(int variable) {
    if (variable == first) {
      return;
    }
    search = search == variable ? later[variable] : search;
    last = last == variable ? earlier[variable] : last;
    later[earlier[variable]] = later[variable];
    earlier[later[variable]] = earlier[variable];
    later[variable] = first;
    earlier[first] = variable;
    first = variable;
    stamps[variable] = ++newest;
  }

  void freed(int variable) {
    search = stamps[variable] > stamps[search] ? variable : search;
  }

  /** The first variable without a value, of which there must be one. */
  int next(byte[] values) {
    while (values[2 * search] != 0) {
      search = later[search];
    }
    return search;
  }
}

package dev.variscope.engine.solve.dnnf;

/** An order of variables lists them from first to last; their positions are its inverse. */
public final class Permutations {
  private Permutations() {}

  public static int[] positions(int[] order) {
    int[] positions = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      positions[order[place]] = place;
    }
    return positions;
  }
}

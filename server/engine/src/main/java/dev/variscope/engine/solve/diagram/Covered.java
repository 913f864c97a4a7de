package dev.variscope.engine.solve.diagram;

/** The combinations that some diagrams hold at least once, and at least twice. */
public record Covered(int once, int twice) {
  /** Joins by halves, which leaves far fewer dead nodes than adding one diagram after another. */
  public static Covered by(NodeStore store, int[] diagrams, int from, int to) {
    if (to - from <= 1) {
      return new Covered(to == from ? NodeStore.NONE : diagrams[from], NodeStore.NONE);
    }
    Covered left = by(store, diagrams, from, (from + to) >>> 1);
    Covered right = by(store, diagrams, (from + to) >>> 1, to);
    return new Covered(
        store.or(left.once, right.once),
        store.or(store.and(left.once, right.once), store.or(left.twice, right.twice)));
  }
}

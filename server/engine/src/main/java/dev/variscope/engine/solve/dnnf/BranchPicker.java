package dev.variscope.engine.solve.dnnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Picks the variable on which a component is branched, from what the search for it has met. */
final class BranchPicker {
  private final int[] depths;
  private final boolean[] hidden;
  private final int[] mentions;
  private final int[] longMentions;

  /** Where each part starts among the reached variables. Only long clauses join the parts. */
  private final IntArrayList partStarts = new IntArrayList();

  BranchPicker(int[] depths, boolean[] hidden) {
    this.depths = depths;
    this.hidden = hidden;
    mentions = new int[depths.length];
    longMentions = new int[depths.length];
  }

  void startComponent() {
    partStarts.clear();
  }

  void startPart(int at) {
    partStarts.add(at);
  }

  void forget(int variable) {
    mentions[variable] = 0;
    longMentions[variable] = 0;
  }

  void mention(int variable) {
    mentions[variable]++;
  }

  void mentionInLongClause(int variable) {
    longMentions[variable]++;
  }

  /**
   * The variable nearest to the centre of the decomposition. But parts that only long clauses hold
   * together are taken off one by one, the smallest first, or their states would multiply.
   */
  int pick(int[] reached, int count) {
    int central = best(reached, 0, count, false);
    if (partStarts.size() < 2) {
      return central;
    }
    int from = 0;
    int to = count;
    int least = 0;
    for (int part = 0; part < partStarts.size(); part++) {
      int start = partStarts.getInt(part);
      int end = part + 1 < partStarts.size() ? partStarts.getInt(part + 1) : count;
      if (end - start <= to - from) {
        int candidate = best(reached, start, end, true);
        if (end - start < to - from || candidate < least) {
          from = start;
          to = end;
          least = candidate;
        }
      }
    }
    return hidden[least] ? central : least;
  }

  private int best(int[] reached, int from, int to, boolean longClausesFirst) {
    int best = reached[from];
    for (int at = from + 1; at < to; at++) {
      int variable = reached[at];
      int lead = longClausesFirst ? longMentions[variable] - longMentions[best] : 0;
      lead = lead != 0 ? lead : depths[best] - depths[variable];
      lead = lead != 0 ? lead : mentions[variable] - mentions[best];
      if (lead > 0 || (lead == 0 && variable < best)) {
        best = variable;
      }
    }
    return best;
  }
}

package dev.variscope.engine.solve.probe;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shrinks a conflict to a minimal unsatisfiable subset, by deletion. */
public final class Conflicts {
  /** Says whether some members are in conflict. */
  public interface Oracle<T> {
    /**
     * Returns null if the members are satisfiable, and else a core: those of them, in their order,
     * that are known to conflict.
     */
    @Nullable List<T> core(List<T> members);
  }

  private Conflicts() {}

  /**
   * Removes members, the first ones first, until each that is left is needed. The list is a
   * conflict at every moment, so a caller that is cancelled can still use it.
   */
  public static <T> void shrink(List<T> conflict, Oracle<T> oracle) {
    // A needed member is in every smaller conflict too. The others go in runs that grow while they
    // succeed.
    for (int needed = 0, run = 1; needed < conflict.size(); ) {
      List<T> others = new ArrayList<>(conflict);
      others.subList(needed, Math.min(others.size(), needed + run)).clear();
      List<T> core = oracle.core(others);
      if (core != null) {
        run = core.size() < others.size() ? 1 : 2 * run;
        conflict.clear();
        conflict.addAll(core);
      } else if (run > 1) {
        run /= 2;
      } else {
        needed++;
      }
    }
  }
}

package dev.variscope.engine.question.release;

import java.util.List;

/**
 * What changed between two versions of a model, and what that means for the products.
 *
 * @param changes the edits, and then what follows from them
 * @param notes what a reader must know to judge the changes
 */
public record Release(Verdict verdict, List<Change> changes, List<String> notes) {
  /** How the newer version's products stand to the older one's. */
  public enum Verdict {
    SAME,
    FEWER,
    MORE,
    BOTH,
    UNKNOWN
  }

  /** Returns false only if the products are the same, with the same variables. */
  public boolean changesProducts() {
    return verdict != Verdict.SAME || changesVariables();
  }

  boolean changesVariables() {
    return changes.stream()
        .anyMatch(
            change ->
                change.kind() == Change.Kind.VARIABLE_ADDED
                    || change.kind() == Change.Kind.VARIABLE_REMOVED);
  }
}

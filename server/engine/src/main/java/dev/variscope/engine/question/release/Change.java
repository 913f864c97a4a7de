package dev.variscope.engine.question.release;

import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import java.util.List;

/**
 * One thing that differs between two versions.
 *
 * @param rules the rule itself, or those that are responsible
 * @param model the version that the rules belong to
 * @param variables those that it is about, by name
 */
public record Change(
    Kind kind,
    String subject,
    String detail,
    List<Rule> rules,
    Model model,
    List<String> variables) {
  /** In the order of an answer. */
  public enum Kind {
    VARIABLE_ADDED,
    VARIABLE_REMOVED,
    VALUE_ADDED,
    VALUE_REMOVED,
    RULE_ADDED,
    RULE_REMOVED,
    RULE_CHANGED,
    RULE_REWORDED,
    RULE_RENAMED,
    PRODUCT_ADDED,
    PRODUCT_REMOVED,
    NOW_POSSIBLE,
    NOW_IMPOSSIBLE,
    SCOPE
  }

  /** Whether it is a change in the text, as against what follows from one. */
  public boolean isEdit() {
    return kind.compareTo(Kind.PRODUCT_ADDED) < 0;
  }
}

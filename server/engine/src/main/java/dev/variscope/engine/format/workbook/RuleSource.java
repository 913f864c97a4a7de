package dev.variscope.engine.format.workbook;

import dev.variscope.engine.format.input.AttributeBuilder;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import java.util.List;
import java.util.Set;

/**
 * A sheet of rules whose header has been found. The dates of all sheets must be known before any
 * rule is made.
 */
interface RuleSource {
  /** Adds the days that its rows have. */
  void addDays(Set<Days> days);

  void addTo(Model model, List<Rule> rules, AttributeBuilder attributes);
}

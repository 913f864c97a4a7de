package dev.variscope.engine.question.release;

import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Timeline;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells of changed attributes, which a comparison of products does not show. */
final class AmountChanges {
  private AmountChanges() {}

  /** A note for each attribute whose amounts, as written and in force on these days, differ. */
  static List<String> notes(Model older, Days olderDays, Model newer, Days newerDays) {
    boolean withDays = olderDays.equals(newerDays);
    Map<String, List<String>> before = amounts(older, olderDays, withDays);
    Map<String, List<String>> after = amounts(newer, newerDays, withDays);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .sorted()
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .map(
            name ->
                "the amounts of "
                    + Spelling.quote(name)
                    + " differ; a listing with their range shows the effect")
        .toList();
  }

  private static Map<String, List<String>> amounts(Model model, Days days, boolean withDays) {
    Timeline timeline = model.timeline();
    return model.attributes().stream()
        .collect(
            Collectors.toMap(
                Attribute::name,
                attribute ->
                    attribute.amounts().stream()
                        .filter(amount -> timeline.daysOf(amount.condition()).intersects(days))
                        .map(
                            amount ->
                                FormulaWriter.write(model, timeline.undated(amount.condition()))
                                    + ": "
                                    + (amount.isConstant()
                                        ? attribute.number(amount.units()).stripTrailingZeros()
                                        : FormulaWriter.write(model, attribute, amount))
                                    + (withDays
                                        ? " " + timeline.daysOf(amount.condition()).and(days)
                                        : ""))
                        .sorted()
                        .toList()));
  }
}

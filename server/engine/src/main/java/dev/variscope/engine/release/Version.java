package dev.variscope.engine.release;

import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.Translation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** One side of a comparison: a model, and a filter on its products. */
public record Version(Model model, Formula filter) {
  /** The rules in force in one period, as a model without dates. */
  public Version inPeriod(int period) {
    Timeline timeline = model.timeline();
    if (!timeline.isDated()) {
      return this;
    }
    Model undated = new Model(model.variables().subList(0, timeline.variable()), List.of());
    Translation translation = new Translation(model, undated, Map.of(timeline.variable(), period));
    return new Version(
        undated
            .withRules(
                model.rules().stream()
                    .filter(
                        rule ->
                            timeline
                                .daysOf(rule.formula())
                                .intersects(timeline.periods().get(period)))
                    .map(
                        rule ->
                            new Rule(
                                rule.name(),
                                translation.of(timeline.undated(rule.formula())),
                                rule.place()))
                    .toList())
            .withTree(model.tree(), model.treeRules()),
        translation.of(filter));
  }

  /**
   * The same on a timeline that also has these days, with the filter as a last rule, and without
   * the rules of columns that nothing reads.
   */
  Model flattened(List<Days> runs, Days days) {
    Model finer = Translation.redated(model, runs);
    List<Rule> rules = new ArrayList<>(finer.rules());
    Formula own =
        new Formula.And(
            Junction.conjuncts(
                new Formula.And(
                    List.of(
                        new Translation(model, finer, Map.of()).of(filter),
                        finer.timeline().during(days)))));
    if (!Junction.conjuncts(own).isEmpty()) {
      rules.add(new Rule("the filter", own, Place.of("filter")));
    }
    BitSet read = new BitSet();
    rules.stream()
        .filter(rule -> finer.derivedBy(rule) < 0)
        .forEach(rule -> Mentions.visit(rule.formula(), read::set));
    return finer.withRules(
        rules.stream()
            .filter(rule -> finer.derivedBy(rule) < 0 || read.get(finer.derivedBy(rule)))
            .toList());
  }
}

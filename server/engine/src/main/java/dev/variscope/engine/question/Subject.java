package dev.variscope.engine.question;

import dev.variscope.engine.format.BillOfMaterials;
import dev.variscope.engine.format.PriceList;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.PartName;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.NumberColumn;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.PricedDays;
import dev.variscope.engine.model.Rewriting;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.Translation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Context} that decides the model in whose terms questions are answered. Two
 * subjects are equal if they were made from the same inputs by the same steps.
 */
final class Subject {
  /** What the user gave. A further kind of table belongs here, and is joined in {@link #of}. */
  record Inputs(
      Model source, Days days, @Nullable PriceList prices, @Nullable BillOfMaterials parts) {
    /** Returns the runs of the days asked about for which all price lists speak. */
    List<Days> runs() {
      return runsWithin(days, Place.of("on"));
    }

    List<Days> runsWithin(Days asked, Place place) {
      List<Days> runs = List.of(asked);
      for (PricedDays list : pricedDays()) {
        runs = list.within(runs, place);
      }
      return runs;
    }

    /** Returns the days of the given price list, and of included ones that it does not replace. */
    List<PricedDays> pricedDays() {
      if (prices == null) {
        return source.pricedDays();
      }
      List<String> replaced = prices.days().attributes().stream().map(Matching::key).toList();
      List<PricedDays> lists = new ArrayList<>(List.of(prices.days()));
      for (PricedDays own : source.pricedDays()) {
        if (!own.attributes().stream().map(Matching::key).allMatch(replaced::contains)) {
          lists.add(own);
        }
      }
      return lists;
    }
  }

  /** One change to the model after the tables were joined. */
  private sealed interface Step {}

  private record AddedColumn(String number) implements Step {}

  private record AddedPartColumn(PartName name) implements Step {}

  private record AddedConditions(List<Formula> conditions) implements Step {}

  private record CutPeriods(List<Days> runs) implements Step {}

  final Inputs inputs;
  final Model model;

  /** The runs of the days asked about for which all price lists speak. */
  final List<Days> runs;

  /** The days from the first to the last of the {@link #runs}. */
  final Days days;

  /** The condition that the day is one of those asked about. */
  final Formula during;

  private final List<Step> steps;

  private Subject(Inputs inputs, List<Step> steps, Model model) {
    this.inputs = inputs;
    this.steps = steps;
    this.model = model;
    runs = inputs.runs();
    days = span(runs);
    during = during(runs, model.timeline());
  }

  private static Days span(List<Days> runs) {
    return new Days(runs.get(0).from(), runs.get(runs.size() - 1).until());
  }

  private static Formula during(List<Days> runs, Timeline timeline) {
    ValueSet periods = runs.stream().map(timeline::periodsOf).reduce(ValueSet.EMPTY, ValueSet::or);
    return periods.size() == timeline.periods().size()
        ? Formula.TRUE
        : new Formula.In(timeline.variable(), periods);
  }

  static Subject of(Inputs inputs) {
    // The days of all price lists go into the condition `during`, and must not apply twice.
    Model model = inputs.source.withPricedDays(List.of());
    if (inputs.prices != null) {
      model = Pricing.priced(model, inputs.prices.amounts(), span(inputs.runs()));
    }
    return new Subject(inputs, List.of(), model);
  }

  Subject withColumn(Attribute number) {
    return after(new AddedColumn(number.name()), NumberColumn.add(model, number));
  }

  /** Returns this subject with a parts list, which changes no model until a column names it. */
  Subject withParts(BillOfMaterials parts) {
    return new Subject(new Inputs(inputs.source, inputs.days, inputs.prices, parts), steps, model);
  }

  Subject withColumn(NamedLines lines, BillOfMaterials parts) {
    return after(new AddedPartColumn(lines.name), PartColumn.add(model, lines, translation(parts)));
  }

  /** Returns what writes the usages of a parts list for the model, which may have more periods. */
  Rewriting translation(BillOfMaterials parts) {
    return parts.model().timeline().periods().equals(model.timeline().periods())
        ? new Rewriting() {}
        : new Translation(parts.model(), model, Map.of());
  }

  boolean hasPartColumns() {
    return steps.stream().anyMatch(AddedPartColumn.class::isInstance);
  }

  Subject withConditions(List<Formula> conditions) {
    if (conditions.isEmpty()) {
      return this;
    }
    List<Variable> variables = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    for (Formula condition : conditions) {
      int index = model.variables().size() + variables.size();
      variables.add(new Variable("(condition " + index + ")", Domain.BOOLEAN, true));
      Formula definition = new Formula.Iff(Formula.is(index, 1), condition);
      rules.add(new Rule("a condition", definition, Place.of(Context.FILTER)));
    }
    return after(new AddedConditions(List.copyOf(conditions)), model.extended(variables, rules));
  }

  Subject cutAt(Collection<Days> others) {
    List<Days> cuts = new ArrayList<>(others);
    cuts.add(days);
    return after(new CutPeriods(cuts), Translation.redated(model, cuts));
  }

  private Subject after(Step step, Model changed) {
    List<Step> longer = new ArrayList<>(steps);
    longer.add(step);
    return new Subject(inputs, longer, changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Subject that && inputs.equals(that.inputs) && steps.equals(that.steps);
  }

  @Override
  public int hashCode() {
    return Objects.hash(inputs, steps);
  }
}

package dev.variscope.engine.question;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.format.BillOfMaterials;
import dev.variscope.engine.format.Expressions;
import dev.variscope.engine.format.PriceList;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Evaluation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Position;
import dev.variscope.engine.model.PricedDays;
import dev.variscope.engine.model.Rewriting;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.Translation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.query.Algorithm;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a question is about: a model, its days, a price list, a parts list, choices and a filter.
 * Two contexts are equal if they were made in the same way from one {@link Model} and one {@link
 * PriceList} object.
 */
public final class Context {
  /** What messages call the filter. */
  public static final String FILTER = "filter";

  /** The choices and the filter. The text is empty unless the user wrote the filter. */
  private record Restriction(List<Formula.In> choices, Formula filter, String filterText) {
    static final Restriction NONE = new Restriction(List.of(), Formula.TRUE, "");
  }

  private final Subject subject;
  private final Restriction restriction;
  private final Algorithm algorithm;
  private final boolean symmetry;

  private Context(Subject subject, Restriction restriction, Algorithm algorithm, boolean symmetry) {
    this.subject = subject;
    this.restriction = restriction;
    this.algorithm = algorithm;
    this.symmetry = symmetry;
  }

  /** Returns the context of all products of a model, on any day. */
  public static Context of(Model model) {
    return of(model, Days.ALWAYS, null);
  }

  /**
   * Returns the context of the products that are valid on some of these days, with the attributes
   * of a price list beside the model's. Only the days on which a row of that list is in force
   * count.
   *
   * @throws InputException if there is no such day
   */
  public static Context of(Model model, Days days, @Nullable PriceList prices) {
    Subject subject = Subject.of(new Subject.Inputs(model, days, prices, null));
    return new Context(subject, Restriction.NONE, Algorithm.AUTO, true);
  }

  /**
   * Returns the runs of some days that a context of the model and the price list would be about.
   *
   * @throws InputException at the given place, if there are none
   */
  @API(status = INTERNAL)
  public static List<Days> pricedRuns(
      Model model, Days days, @Nullable PriceList prices, Place place) {
    return new Subject.Inputs(model, days, prices, null).runsWithin(days, place);
  }

  private Context with(Subject other) {
    return new Context(other, restriction, algorithm, symmetry);
  }

  private Context with(Restriction other) {
    return new Context(subject, other, algorithm, symmetry);
  }

  /**
   * Returns this context with a parts list that was read for its {@link #model}. A filter and
   * {@link #withColumns} can then name {@code part(R-12)} and {@code position(Radiator)}.
   */
  public Context withParts(BillOfMaterials parts) {
    return with(subject.withParts(parts));
  }

  /** Returns the parts list, or null if there is none. */
  public @Nullable BillOfMaterials parts() {
    return subject.inputs.parts();
  }

  /** Returns the positions of a parts list with their conditions on {@link #model}. */
  @API(status = INTERNAL)
  public List<Position> positionsOf(BillOfMaterials parts) {
    if (parts.model().timeline().periods().equals(periods())) {
      return parts.positions();
    }
    Rewriting translation = subject.translation(parts);
    return parts.positions().stream().map(position -> position.rewritten(translation)).toList();
  }

  /**
   * Returns the variables that a condition names. A part or a position stands for those that its
   * usages name, and the usages of the assemblies above it. Hidden variables are left out.
   */
  @API(status = INTERNAL)
  public BitSet namedVariables(Formula condition) {
    return PartColumn.namedVariables(model(), condition);
  }

  /**
   * Returns this context with a variable for each defined number, part and position among some
   * names, so that a scope or a choice can name it. All other variables keep their indexes.
   *
   * @throws InputException if such a number has too many values, or the parts list lacks a name
   */
  public Context withColumns(Collection<String> names) {
    return AddedColumns.ofNames(this, names);
  }

  /**
   * Returns this context with a variable for each part and position that a condition names.
   *
   * @param sourceName names the text in messages
   */
  @API(status = INTERNAL)
  public Context withColumnsOf(String sourceName, String condition) {
    return AddedColumns.ofCondition(this, sourceName, condition);
  }

  Context withColumn(Attribute number) {
    return with(subject.withColumn(number));
  }

  Context withColumn(NamedLines lines, BillOfMaterials parts) {
    return with(subject.withColumn(lines, parts));
  }

  /**
   * Returns this context with a hidden Boolean variable for each condition, after all others. A
   * condition may use those before it.
   */
  @API(status = INTERNAL)
  public Context withConditions(List<Formula> conditions) {
    return with(subject.withConditions(conditions));
  }

  /** Returns this context with these choices in place of its own. */
  public Context choosing(List<Formula.In> others) {
    return with(new Restriction(List.copyOf(others), restriction.filter, restriction.filterText));
  }

  /**
   * Returns this context with a filter in the rule language, or with none for the empty text.
   *
   * @throws InputException at the first fault, in the source {@link #FILTER}
   */
  public Context where(String text) {
    if (text.isEmpty()) {
      return where(Formula.TRUE);
    }
    Context wider = withColumnsOf(FILTER, text);
    return wider.where(Expressions.parse(FILTER, text, wider.model()), text);
  }

  /** Returns this context with another filter, which is a condition on {@link #model}. */
  public Context where(Formula other) {
    return where(other, "");
  }

  /**
   * Returns this context with a filter that was read from a text in some other way than by {@link
   * #where(String)}.
   */
  @API(status = INTERNAL)
  public Context where(Formula other, String text) {
    return with(new Restriction(restriction.choices, other, text));
  }

  /** Returns this context with another method of answering. The answers are the same. */
  public Context using(Algorithm other, boolean usesSymmetry) {
    return new Context(subject, restriction, other, usesSymmetry);
  }

  /** Returns this context without its choices and its filter. */
  public Context unfiltered() {
    return with(Restriction.NONE);
  }

  /**
   * Returns the same products on a timeline whose periods also start and end where these runs do.
   */
  @API(status = INTERNAL)
  public Context cutAt(Collection<Days> runs) {
    Subject cut = subject.cutAt(runs);
    Formula filter = new Translation(model(), cut.model, Map.of()).of(restriction.filter);
    return with(cut).where(filter, restriction.filterText);
  }

  /** Returns the model as an engine has loaded it. */
  public Model source() {
    return subject.inputs.source();
  }

  /** Returns the model with the price list's attributes and periods. Answers are in its terms. */
  public Model model() {
    return subject.model;
  }

  /** Returns the days asked about, from the first to the last for which the price list speaks. */
  public Days days() {
    return subject.days;
  }

  /** Returns the days as they were given, whatever the price list. */
  @API(status = INTERNAL)
  public Days givenDays() {
    return subject.inputs.days();
  }

  /** Returns the runs of {@link #days} without the gaps of the price list. */
  List<Days> runs() {
    return subject.runs;
  }

  /** Returns whether no day is given, and the price list leaves some out. */
  @API(status = INTERNAL)
  public boolean isLimitedByPrices() {
    return givenDays().isAlways() && !runs().get(0).isAlways();
  }

  /** Throws an {@link InputException} if the price list speaks for none of some days. */
  @API(status = INTERNAL)
  public void requirePrices(Days run, Place place) {
    subject.inputs.runsWithin(run, place);
  }

  /** Returns the days of the price lists that count, whether given or included. */
  List<PricedDays> pricedDays() {
    return subject.inputs.pricedDays();
  }

  /** Returns the price list, or null if there is none. */
  @API(status = INTERNAL)
  public @Nullable PriceList prices() {
    return subject.inputs.prices();
  }

  /** Returns the choices, which stand beside the filter. */
  @API(status = INTERNAL)
  public List<Formula.In> choices() {
    return restriction.choices;
  }

  public Algorithm algorithm() {
    return algorithm;
  }

  public boolean usesSymmetry() {
    return symmetry;
  }

  /** Returns the choices, and the conjuncts of the filter. */
  public List<Formula> conjuncts() {
    List<Formula> conjuncts = new ArrayList<>(restriction.choices);
    conjuncts.addAll(Junction.conjuncts(restriction.filter));
    return conjuncts;
  }

  /** Returns the condition that the day is one of those asked about. */
  public Formula during() {
    return subject.during;
  }

  /** Returns the condition that the day is in a run. */
  public Formula during(Days run) {
    return timeline().during(run);
  }

  /** Returns the condition that a formula holds and the day is in a run. */
  @API(status = INTERNAL)
  public Formula during(Days run, Formula formula) {
    return timeline().condition(formula, run);
  }

  /** Returns whether the model has several periods. */
  @API(status = INTERNAL)
  public boolean isDated() {
    return timeline().isDated();
  }

  /** Returns all periods of the model in their order, including those not asked about. */
  @API(status = INTERNAL)
  public List<Days> periods() {
    return timeline().periods();
  }

  /** Returns the variable whose values are the {@link #periods}, or -1 if there are no dates. */
  @API(status = INTERNAL)
  public int periodVariable() {
    return timeline().variable();
  }

  /** Returns a scope followed by the {@link #periodVariable}, if there is one. */
  @API(status = INTERNAL)
  public List<Integer> withPeriodVariable(List<Integer> scope) {
    List<Integer> wider = new ArrayList<>(scope);
    if (isDated()) {
      wider.add(periodVariable());
    }
    return wider;
  }

  /** Returns the periods that share a day with a run. */
  @API(status = INTERNAL)
  public ValueSet periodsOf(Days run) {
    return timeline().periodsOf(run);
  }

  /** Returns some periods as unbroken runs of days. */
  @API(status = INTERNAL)
  public List<Days> runsOf(ValueSet periods) {
    return timeline().runs(periods);
  }

  /** Returns the days on which the formula of a rule or an amount is in force. */
  @API(status = INTERNAL)
  public Days daysOf(Formula formula) {
    return timeline().daysOf(formula);
  }

  /** Returns the formula of a rule or an amount without its days. */
  @API(status = INTERNAL)
  public Formula undated(Formula formula) {
    return timeline().undated(formula);
  }

  /** Returns whether a scope, a choice or a filter has named a part or a position. */
  @API(status = INTERNAL)
  public boolean hasPartColumns() {
    return subject.hasPartColumns();
  }

  private Timeline timeline() {
    return model().timeline();
  }

  /** Returns all that a product must satisfy: the choices, the filter and the days. */
  public Formula condition() {
    if (restriction.choices.isEmpty() && during() instanceof Formula.Constant) {
      return restriction.filter;
    }
    List<Formula> all = conjuncts();
    all.addAll(Junction.conjuncts(during()));
    return new Formula.And(all);
  }

  /** Returns whether the choices, the filter or the days leave out any assignment. */
  public boolean isRestricted() {
    return !Junction.conjuncts(condition()).isEmpty();
  }

  /**
   * Returns whether a product can be several solutions, one for each period in which it is valid.
   */
  public boolean spansPeriods() {
    if (!isDated()) {
      return false;
    }
    ValueSet periods = ValueSet.all(periods().size());
    for (Formula conjunct : Junction.conjuncts(condition())) {
      if (conjunct instanceof Formula.In in && in.variable() == periodVariable()) {
        periods = periods.and(in.values());
      }
    }
    return periods.size() > 1;
  }

  /** Returns a scope or, for the empty one, all variables of a product. */
  public List<Integer> orAllVariables(List<Integer> scope) {
    return scope.isEmpty() ? IntStream.range(0, model().productSize()).boxed().toList() : scope;
  }

  /** Returns the value of an attribute in a product. */
  public BigDecimal amount(Attribute attribute, IntUnaryOperator product) {
    return attribute.number(new Evaluation(model(), product).sum(attribute));
  }

  /**
   * Returns a function that writes a part of {@link #condition} as the user did. The days are those
   * asked about, and not their whole periods.
   */
  public Function<Formula, String> speller() {
    return ContextWording.speller(this);
  }

  /** Returns whether the model has dates, and no day is given. */
  public boolean takesAnyDay() {
    return isDated() && givenDays().isAlways();
  }

  /** Returns what a saved answer must say about its context, each text under its label. */
  public Map<String, String> description() {
    return ContextWording.description(this);
  }

  Formula filter() {
    return restriction.filter;
  }

  /** Returns the filter as the user wrote it, or an empty text if it was given as a formula. */
  String filterText() {
    return restriction.filterText;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Context that
        && subject.equals(that.subject)
        && restriction.equals(that.restriction)
        && algorithm == that.algorithm
        && symmetry == that.symmetry;
  }

  @Override
  public int hashCode() {
    return Objects.hash(subject, restriction, algorithm, symmetry);
  }
}

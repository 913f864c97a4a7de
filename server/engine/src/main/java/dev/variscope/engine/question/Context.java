package dev.variscope.engine.question;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.Expressions;
import dev.variscope.engine.format.PriceList;
import dev.variscope.engine.format.input.AttributeBuilder;
import dev.variscope.engine.format.input.Lookup;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.table.AmountTable;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Evaluation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.NumberColumn;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rewriting;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.Translation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Algorithm;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a question is about: a model, its days, a price list, choices and a filter. Immutable. No
 * other class turns days and prices into formulas.
 */
public final class Context {
  /** What messages call the filter. */
  public static final String FILTER = "filter";

  private final Model source;
  private final Days days;
  private final @Nullable PriceList prices;
  private Model model;
  private Formula during;
  private List<Formula> choices = List.of();
  private Formula filter = Formula.TRUE;
  private String filterText = "";
  private Algorithm algorithm = Algorithm.AUTO;
  private boolean symmetry = true;

  private Context(Model source, Days days, @Nullable PriceList prices) {
    this.source = source;
    this.days = days;
    this.prices = prices;
    model = prices == null ? source : priced(source, prices.amounts(), days);
    during = model.timeline().during(days);
  }

  private Context(Context other) {
    source = other.source;
    days = other.days;
    prices = other.prices;
    model = other.model;
    during = other.during;
    choices = other.choices;
    filter = other.filter;
    filterText = other.filterText;
    algorithm = other.algorithm;
    symmetry = other.symmetry;
  }

  /** Returns the context of all products of a model, on any day. */
  public static Context of(Model model) {
    return new Context(model, Days.ALWAYS, null);
  }

  /**
   * Returns the context of the products that are valid on some of these days, with the attributes
   * of a price list beside the model's.
   */
  public static Context of(Model model, Days days, @Nullable PriceList prices) {
    return new Context(model, days, prices);
  }

  /** Only a price that starts or ends within the days, where no rule does, makes more periods. */
  private static Model priced(Model source, AmountTable prices, Days days) {
    Timeline own = source.timeline();
    List<Days> cutting =
        prices
            .days()
            .distinct()
            .filter(
                run ->
                    run.intersects(days)
                        && !own.runs(own.periodsOf(run.and(days)))
                            .get(0)
                            .and(days)
                            .equals(run.and(days)))
            .toList();
    Model model = cutting.isEmpty() ? source : Translation.redated(source, cutting);
    AttributeBuilder built = new AttributeBuilder();
    Rewriting translation =
        cutting.isEmpty() ? new Rewriting() {} : new Translation(source, model, Map.of());
    prices.addTo(
        built,
        translation::of,
        (condition, run) ->
            !run.intersects(days)
                ? Formula.FALSE
                : model
                    .timeline()
                    .condition(
                        translation.of(condition),
                        run.and(days).equals(days) ? Days.ALWAYS : run.and(days)));
    Map<String, Attribute> all = new LinkedHashMap<>();
    Stream.concat(model.attributes().stream(), built.build().stream())
        .forEach(attribute -> all.put(Matching.key(attribute.name()), attribute));
    return model.withAttributes(List.copyOf(all.values()));
  }

  /**
   * Returns this context with a variable for each defined number among some names, so that a scope
   * or a choice can name it. All other variables keep their indexes.
   *
   * @throws InputException if such a number has too many values
   */
  public Context withColumns(Collection<String> names) {
    Context copy = new Context(this);
    for (Attribute number : model.definedNumbers()) {
      if (copy.model.indexOf(number.name()) < 0
          && names.stream()
              .anyMatch(
                  name ->
                      Matching.variables(model, name).isEmpty()
                          && number.equals(Lookup.attribute(model, name)))) {
        copy.model = NumberColumn.add(copy.model, number);
      }
    }
    return copy;
  }

  /**
   * Returns this context with a hidden Boolean variable for each condition, after all others. A
   * condition may use those before it.
   */
  @API(status = INTERNAL)
  public Context withConditions(List<Formula> conditions) {
    Context copy = new Context(this);
    int first = model.variables().size();
    copy.model =
        conditions.isEmpty()
            ? model
            : model.extended(
                IntStream.range(0, conditions.size())
                    .mapToObj(
                        at ->
                            new Variable("(condition " + (first + at) + ")", Domain.BOOLEAN, true))
                    .toList(),
                IntStream.range(0, conditions.size())
                    .mapToObj(
                        at ->
                            new Rule(
                                "a condition",
                                new Formula.Iff(Formula.is(first + at, 1), conditions.get(at)),
                                Place.of(FILTER)))
                    .toList());
    return copy;
  }

  /** Returns this context with these choices in place of its own. */
  public Context choosing(List<Formula.In> others) {
    Context copy = new Context(this);
    copy.choices = List.copyOf(others);
    return copy;
  }

  /**
   * Returns this context with a filter in the rule language, or with none for the empty text.
   *
   * @throws InputException at the first fault, in the source {@link #FILTER}
   */
  public Context where(String text) {
    return where(text.isEmpty() ? Formula.TRUE : Expressions.parse(FILTER, text, model), text);
  }

  /** Returns this context with another filter, which is a condition on {@link #model}. */
  public Context where(Formula other) {
    Context copy = new Context(this);
    copy.filter = other;
    copy.filterText = "";
    return copy;
  }

  /**
   * Returns this context with a filter that was read from a text in some other way than by {@link
   * #where(String)}.
   */
  @API(status = INTERNAL)
  public Context where(Formula other, String text) {
    Context copy = where(other);
    copy.filterText = text;
    return copy;
  }

  /** Returns this context with another method of answering. The answers are the same. */
  public Context using(Algorithm other, boolean usesSymmetry) {
    Context copy = new Context(this);
    copy.algorithm = other;
    copy.symmetry = usesSymmetry;
    return copy;
  }

  /** Returns this context without its choices and its filter. */
  public Context unfiltered() {
    return choosing(List.of()).where(Formula.TRUE);
  }

  /**
   * Returns the same products on a timeline whose periods also start and end where these runs do.
   */
  @API(status = INTERNAL)
  public Context cutAt(Collection<Days> runs) {
    Context copy = new Context(this);
    copy.model = Translation.redated(model, Stream.concat(runs.stream(), Stream.of(days)).toList());
    copy.during = copy.model.timeline().during(days);
    copy.filter = new Translation(model, copy.model, Map.of()).of(filter);
    return copy;
  }

  /** Returns the model as an engine has loaded it. */
  public Model source() {
    return source;
  }

  /** Returns the model with the price list's attributes and periods. Answers are in its terms. */
  public Model model() {
    return model;
  }

  public Days days() {
    return days;
  }

  public Algorithm algorithm() {
    return algorithm;
  }

  public boolean usesSymmetry() {
    return symmetry;
  }

  /** Returns the choices, and the conjuncts of the filter. */
  public List<Formula> conjuncts() {
    List<Formula> conjuncts = new ArrayList<>(choices);
    conjuncts.addAll(Junction.conjuncts(filter));
    return conjuncts;
  }

  /** Returns the condition that the day is one of those asked about. */
  public Formula during() {
    return during;
  }

  /** Returns the condition that the day is in a run. */
  public Formula during(Days run) {
    return model.timeline().during(run);
  }

  /** Returns all that a product must satisfy: the choices, the filter and the days. */
  public Formula condition() {
    if (choices.isEmpty() && during instanceof Formula.Constant) {
      return filter;
    }
    List<Formula> all = conjuncts();
    all.addAll(Junction.conjuncts(during));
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
    Timeline timeline = model.timeline();
    ValueSet periods = ValueSet.all(timeline.periods().size());
    for (Formula conjunct :
        timeline.isDated() ? Junction.conjuncts(condition()) : List.<Formula>of()) {
      if (conjunct instanceof Formula.In in && in.variable() == timeline.variable()) {
        periods = periods.and(in.values());
      }
    }
    return periods.size() > 1;
  }

  /** Returns a scope or, for the empty one, all variables of a product. */
  public List<Integer> orAllVariables(List<Integer> scope) {
    return scope.isEmpty() ? IntStream.range(0, model.productSize()).boxed().toList() : scope;
  }

  /** Returns the value of an attribute in a product. */
  public BigDecimal amount(Attribute attribute, IntUnaryOperator product) {
    return attribute.number(new Evaluation(model, product).sum(attribute));
  }

  /**
   * Returns a function that writes a part of {@link #condition} as the user did. The days are those
   * asked about, and not their whole periods.
   */
  public Function<Formula, String> speller() {
    Map<Formula, String> spellings =
        filterText.isEmpty() ? new HashMap<>() : Expressions.spellings(filterText, model);
    if (!days.isAlways()) {
      spellings.put(during, days.asked());
    }
    return part ->
        spellings.containsKey(part) ? spellings.get(part) : FormulaWriter.write(model, part);
  }

  /** Returns whether the model has dates, and no day is given. */
  public boolean takesAnyDay() {
    return model.timeline().isDated() && days.isAlways();
  }

  /** Returns the warnings for an answer that holds on some day, whichever that is. */
  public List<Note> notes() {
    List<Note> notes = notesByDay();
    if (takesAnyDay()) {
      notes.add(
          new Note(
              true,
              "the model has dates and no day is given, so any day counts",
              Note.Setting.DAYS));
    }
    return notes;
  }

  /** Returns the warnings for an answer that tells the days apart. */
  public List<Note> notesByDay() {
    List<Note> notes = new ArrayList<>();
    if (prices != null) {
      prices
          .amounts()
          .warnOfDaysWithoutAmounts(
              days, text -> notes.add(new Note(true, text, Note.Setting.DAYS)));
    }
    return notes;
  }

  /**
   * Returns a note, if the model names a scope of its own, that an answer is about all variables
   * instead.
   */
  @API(status = INTERNAL)
  public List<Note> notesOfAllVariables(String answer) {
    return model.defaultScope().isEmpty()
        ? List.of()
        : List.of(
            Note.remark(
                answer
                    + ", and not the combinations of the file's \"c p show\" or \"c ind\" line; 'list' gives those"));
  }

  /**
   * Returns some notes, and one for each setting of {@link #using} that a question with a solver of
   * its own cannot obey.
   */
  @API(status = INTERNAL)
  public List<Note> withUnusedMethod(List<Note> others) {
    List<Note> notes = new ArrayList<>(others);
    if (algorithm != Algorithm.AUTO) {
      notes.add(
          new Note(
              false,
              "this question has a solver of its own, so the algorithm has no effect",
              Note.Setting.ALGORITHM));
    }
    if (!symmetry) {
      notes.add(
          new Note(
              false,
              "this question needs no symmetry, so turning it off has no effect",
              Note.Setting.SYMMETRY));
    }
    return notes;
  }

  /** Returns what a saved answer must say about its context, each text under its label. */
  public Map<String, String> description() {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("on", days.asSpan());
    lines.put(
        "choices", choices.isEmpty() ? "" : FormulaWriter.write(model, new Formula.And(choices)));
    lines.put(
        "where",
        !filterText.isEmpty() || Formula.TRUE.equals(filter)
            ? filterText
            : FormulaWriter.write(model, filter));
    lines.put("price list", prices == null ? "" : prices.fileName());
    lines.values().removeIf(String::isEmpty);
    return lines;
  }

  /**
   * Returns a text that differs between any two contexts of one model whose answers can differ. A
   * page token is tied to its digest.
   *
   * @param whole false for the text of the first token format, which has the price list only beside
   *     a filter
   */
  public String identity(boolean whole) {
    StringBuilder text =
        new StringBuilder(
            filterText.isEmpty() ? description().getOrDefault("where", "") : filterText.strip());
    for (Formula choice : choices) {
      text.append('\0')
          .append(((Formula.In) choice).variable())
          .append(((Formula.In) choice).values());
    }
    model
        .rules()
        .subList(source.rules().size(), model.rules().size())
        .forEach(column -> text.append('\0').append(column.name()));
    if (!(during instanceof Formula.Constant) || (whole && prices != null)) {
      text.append('\0').append(days);
    }
    if (prices != null && (whole || !filterText.isEmpty())) {
      text.append('\0').append(prices.digest());
    }
    return text.toString();
  }
}

package dev.variscope.service.catalog;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.Expressions;
import dev.variscope.engine.format.Names;
import dev.variscope.engine.format.input.Lookup;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Evaluation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Linear;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.plan.Plan;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.query.Query;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Sha256;
import dev.variscope.v1.ModelVersion;
import dev.variscope.v1.Restriction;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * A caller's query with its names resolved, and the model that is to answer it.
 *
 * @param filterText identifies the filter and the choices, for a page token
 */
public record Question(
    ModelVersion version, Setting setting, Query query, List<Formula> choices, String filterText) {
  public static final String SCOPE_FIELD = "query.scope";

  public static Question resolve(Catalog catalog, dev.variscope.v1.Query asked) {
    return on(catalog.find("query.model", asked.getModel()), asked);
  }

  public static Question on(VersionedModel found, dev.variscope.v1.Query asked) {
    Setting setting = Setting.of(found.engine(), asked);
    Model model = setting.model();
    List<Integer> scope = scope(model, asked.getScopeList(), SCOPE_FIELD);
    List<Formula> conjuncts = new ArrayList<>();
    StringBuilder text = new StringBuilder(asked.getFilter().strip());
    for (Restriction restriction : asked.getChoicesList()) {
      Formula.In choice = choice(model, restriction, "query.choices[" + conjuncts.size() + "]");
      conjuncts.add(choice);
      text.append('\0').append(choice.variable()).append(choice.values());
    }
    List<Formula> choices = List.copyOf(conjuncts);
    conjuncts.add(filter(model, asked.getFilter()));
    if (!setting.during().equals(Formula.TRUE)) {
      conjuncts.add(setting.during());
      text.append('\0').append(setting.days());
    }
    if (asked.hasAttributes() && !asked.getFilter().isEmpty()) {
      text.append('\0')
          .append(
              HexFormat.of()
                  .formatHex(
                      Sha256.start().digest(asked.getAttributes().getContent().toByteArray())));
    }
    Formula filter = conjuncts.size() == 1 ? conjuncts.get(0) : new Formula.And(conjuncts);
    return new Question(
        found.version().toBuilder().addAllWarnings(setting.warnings()).build(),
        setting,
        new Query(scope, filter, algorithm(asked), !asked.getNoSymmetry()),
        choices,
        text.toString());
  }

  private static Formula.In choice(Model model, Restriction asked, String field) {
    String part = field + ".variable";
    try {
      int index = Names.variable(model, asked.getVariable(), Place.of(part));
      BitSet values = new BitSet();
      for (int at = 0; at < asked.getValuesCount(); at++) {
        part = field + ".values[" + at + "]";
        values.set(Names.value(model.variable(index), asked.getValues(at), Place.of(part)));
      }
      ValueSet set = ValueSet.of(values);
      return new Formula.In(
          index, asked.getExclude() ? set.complement(model.variable(index).size()) : set);
    } catch (InputException e) {
      throw Errors.badField(part, e.problem());
    }
  }

  public static Question resolveCheck(Catalog catalog, dev.variscope.v1.Query asked) {
    if (asked.getScopeCount() > 0) {
      throw Errors.badScope(SCOPE_FIELD, "this call takes no scope");
    }
    return resolve(catalog, asked);
  }

  public static Question resolveScoped(Catalog catalog, dev.variscope.v1.Query asked) {
    Question question = resolve(catalog, asked);
    if (asked.getScopeCount() == 0) {
      throw Errors.badScope(SCOPE_FIELD, "this call needs at least one variable");
    }
    return question;
  }

  /** The same for a listing, which takes the model's own scope if it has none. */
  public static Question resolveListing(Catalog catalog, dev.variscope.v1.Query asked) {
    if (asked.getScopeCount() > 0) {
      return resolve(catalog, asked);
    }
    Model model = catalog.find("query.model", asked.getModel()).engine().model();
    return resolveScoped(
        catalog,
        asked.toBuilder().addAllScope(Messages.names(model.defaultScope(), model)).build());
  }

  public Engine engine() {
    return setting.engine();
  }

  public Model model() {
    return setting.model();
  }

  /** The attribute that a request names in the given field. */
  public Attribute attribute(String name, String field) {
    Attribute attribute = Lookup.attribute(model(), name);
    List<String> known = model().attributes().stream().map(Attribute::name).toList();
    if (attribute == null) {
      throw Errors.badField(
          field,
          "unknown attribute "
              + Spelling.quote(name)
              + (known.isEmpty()
                  ? "; the model has none, so give a price list with --attributes"
                  : Spelling.suggestion(name, known, "; there are " + String.join(", ", known))));
    }
    return attribute;
  }

  /** A plan whose sums are these attributes. The caller closes it. */
  public Plan plan(List<Attribute> attributes, Cancellation cancellation) {
    return engine()
        .plan(
            query,
            attributes.stream().map(attribute -> Linear.of(attribute, model())).toList(),
            cancellation);
  }

  /** Each attribute of a product, in decimal. */
  public List<String> amounts(IntUnaryOperator product) {
    return model().attributes().stream().map(attribute -> amount(attribute, product)).toList();
  }

  /** One attribute of a product, in decimal. */
  public String amount(Attribute attribute, IntUnaryOperator product) {
    return attribute.number(new Evaluation(model(), product).sum(attribute)).toPlainString();
  }

  /** The scope or, if there is none, all variables of a product. */
  public List<Integer> scopeOrAll() {
    return query.scope().isEmpty() ? engine().productVariables() : query.scope();
  }

  public String columnName(int column) {
    return model().variable(query.scope().get(column)).name();
  }

  /** The variables that a request names in the given field. */
  public static List<Integer> scope(Model model, List<String> names, String field) {
    if (names.isEmpty()) {
      return List.of();
    }
    try {
      return Names.scope(model, names, Place.of(field));
    } catch (InputException e) {
      throw Errors.badScope(field + "[" + firstFault(model, names) + "]", e.problem());
    }
  }

  /** The position of the first name that is unknown or repeated. */
  private static int firstFault(Model model, List<String> names) {
    Set<Integer> seen = new HashSet<>();
    int at = 0;
    try {
      while (seen.add(Names.variable(model, names.get(at), Place.of(SCOPE_FIELD)))) {
        at++;
      }
      return at;
    } catch (InputException e) {
      return at;
    }
  }

  private static Formula filter(Model model, String text) {
    try {
      return text.isEmpty()
          ? Formula.TRUE
          : ReadingCosts.chargedTo(
              Calls.cancellation(), () -> Expressions.parse(Errors.FILTER_FIELD, text, model));
    } catch (InputException e) {
      throw Errors.badFilter(e);
    }
  }

  private static Algorithm algorithm(dev.variscope.v1.Query asked) {
    return switch (asked.getAlgorithm()) {
      case ALGORITHM_UNSPECIFIED -> Algorithm.AUTO;
      case ALGORITHM_BLOCKING -> Algorithm.BLOCKING;
      case ALGORITHM_EXTEND -> Algorithm.EXTEND;
      case ALGORITHM_DNNF -> Algorithm.DNNF;
      case ALGORITHM_BDD -> Algorithm.BDD;
      case UNRECOGNIZED ->
          throw Errors.badField(
              "query.algorithm", "this server has no algorithm " + asked.getAlgorithmValue());
    };
  }

  /** A warning if the model has dates and the query names no day. */
  public Optional<String> anyDayWarning(String consequence) {
    return model().timeline().isDated() && setting.days().isAlways()
        ? Optional.of(
            "the model has dates and no day is given, so " + consequence + "; choose one with --on")
        : Optional.empty();
  }

  /** The same question, with that warning in its version. */
  public Question warningOfAnyDay(String consequence) {
    ModelVersion.Builder warned = version.toBuilder();
    anyDayWarning(consequence).ifPresent(warned::addWarnings);
    return new Question(warned.build(), setting, query, choices, filterText);
  }

  /** A part of the filter as text. The day is the one asked for, and not its whole period. */
  public String text(Formula choice) {
    Days days = setting.days();
    return days.isAlways() || !choice.equals(setting.during())
        ? FormulaWriter.write(model(), choice)
        : days.from().equals(days.until()) ? "on " + days.from() : "on a day " + days;
  }

  /** The parts of the filter that are not about the day. */
  public List<Formula> conjuncts() {
    return Junction.conjuncts(query.filter()).stream()
        .filter(conjunct -> !conjunct.equals(setting.during()))
        .toList();
  }

  /** The same question with another filter, on the same days. */
  public Question where(Formula filter) {
    return new Question(
        version,
        setting,
        query.withFilter(new Formula.And(List.of(filter, setting.during()))),
        List.of(),
        "");
  }

  /** A condition that a request has in the given field. */
  public Formula condition(String text, String field) {
    try {
      return filter(model(), text);
    } catch (StatusRuntimeException e) {
      throw Errors.renamed(e, Errors.FILTER_FIELD, field);
    }
  }
}

package dev.variscope.service.catalog;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.format.input.AttributeBuilder;
import dev.variscope.engine.format.input.Dates;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.table.AmountTable;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.Translation;
import dev.variscope.engine.query.Engine;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.TableFiles;
import dev.variscope.v1.PriceList;
import dev.variscope.v1.TableFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A model as one query sees it: on its days, and with its price list.
 *
 * @param model the engine's model, with the attributes of the query
 */
public record Setting(Engine engine, Model model, Days days, List<String> warnings) {
  private static final String ON_FIELD = "query.on";

  static Setting of(Engine engine, dev.variscope.v1.Query asked) {
    Days days = days(asked.getOn(), ON_FIELD);
    if (!asked.hasAttributes()) {
      return new Setting(engine, engine.model(), days, List.of());
    }
    List<String> warnings = new ArrayList<>();
    PriceList file = asked.getAttributes();
    return TableFiles.read(
        TableFile.newBuilder()
            .setFileName(file.getFileName())
            .setContent(file.getContent())
            .build(),
        "query.attributes.content",
        AmountTable::isHeading,
        warnings::add,
        Calls.cancellation(),
        (table, diagnostics) ->
            priced(engine, new AmountTable(table, engine.model(), diagnostics), days, warnings));
  }

  public static Days days(String text, String field) {
    try {
      return text.isEmpty() ? Days.ALWAYS : Dates.span(text, Place.of(field));
    } catch (InputException e) {
      throw Errors.badField(field, e.problem());
    }
  }

  private static Setting priced(
      Engine loaded, AmountTable prices, Days days, List<String> warnings) {
    prices.refuseAttributesOfRules();
    prices.warnOfDaysWithoutAmounts(days, warnings::add);
    Timeline own = loaded.model().timeline();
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
    // Only a price that starts or ends within the days asked, where no rule does, needs an engine
    // of its own.
    Engine engine = cutting.isEmpty() ? loaded : redated(loaded, cutting);
    UnaryOperator<Formula> translation =
        cutting.isEmpty()
            ? UnaryOperator.identity()
            : new Translation(loaded.model(), engine.model(), Map.of())::of;
    Timeline timeline = engine.model().timeline();
    AttributeBuilder built = new AttributeBuilder();
    prices.addTo(
        built,
        (condition, run) ->
            !run.intersects(days)
                ? Formula.FALSE
                : run.and(days).equals(days)
                    ? translation.apply(condition)
                    : timeline.condition(translation.apply(condition), run.and(days)));
    Map<String, Attribute> all = new LinkedHashMap<>();
    Stream.concat(engine.model().attributes().stream(), built.build().stream())
        .forEach(attribute -> all.put(Matching.key(attribute.name()), attribute));
    return new Setting(
        engine, engine.model().withAttributes(List.copyOf(all.values())), days, warnings);
  }

  private static Engine redated(Engine loaded, List<Days> runs) {
    Engine engine =
        loaded.loadVariant(Translation.redated(loaded.model(), runs), Calls.cancellation());
    Calls.atEnd(engine::close);
    Account.hold(Calls.cancellation(), engine.bytes());
    return engine;
  }

  /** The condition that the day is one of those asked. */
  public Formula during() {
    return model.timeline().during(days);
  }
}

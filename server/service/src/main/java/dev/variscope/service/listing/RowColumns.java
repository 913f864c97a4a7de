package dev.variscope.service.listing;

import dev.variscope.documents.Table;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.plan.Plan;
import dev.variscope.engine.query.Listing;
import dev.variscope.engine.query.Selection;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.AmountColumn;
import dev.variscope.v1.ListCombinationsRequest;
import dev.variscope.v1.ValueKind;
import dev.variscope.v1.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * What the rows of a listing hold besides a witness: the scope, perhaps a run of days, and the
 * ranges of attributes.
 */
public final class RowColumns {
  /** The columns whose values the engine's rows have. */
  public final List<Variable> variables = new ArrayList<>();

  public final List<AmountColumn> amounts = new ArrayList<>();

  private final Question question;
  private final boolean byPeriod;
  private final List<ToLongFunction<int[]>> least = new ArrayList<>();

  public RowColumns(Question question, ListCombinationsRequest request, Cancellation cancellation) {
    this.question = question;
    byPeriod = request.getByPeriod();
    List<Integer> scope = question.query().scope();
    if (byPeriod) {
      String other =
          request.getInvalid()
              ? "--invalid"
              : request.getWitness()
                  ? "--witness"
                  : request.hasShard()
                      ? "--shard"
                      : !request.getSkip().isEmpty()
                          ? "--skip"
                          : request.getRangesCount() > 0 ? "--range" : "";
      if (!other.isEmpty()) {
        throw Errors.badField("by_period", "a listing by period cannot have " + other);
      }
    }
    if (request.getInvalid() && request.getRangesCount() > 0) {
      throw Errors.badField("ranges", "an invalid combination has no product");
    }
    scope.forEach(variable -> variables.add(Messages.of(question.model().variable(variable))));
    if (byPeriod) {
      addDays("from", Days::fromText);
      addDays("until", Days::untilText);
    }
    for (String name : request.getRangesList()) {
      Attribute attribute = question.attribute(name, "ranges");
      Plan plan = question.plan(List.of(attribute, attribute.negated()), cancellation);
      Calls.atEnd(plan::close);
      for (String end : List.of("min_", "max_")) {
        least.add(plan.leastByRow(least.size() % 2, scope, cancellation));
        amounts.add(
            AmountColumn.newBuilder()
                .setName(beside(end + attribute.name()))
                .setDecimals(attribute.decimals())
                .build());
      }
    }
  }

  private String beside(String name) {
    return Table.beside(variables.stream().map(Variable::getName).toList(), name);
  }

  private void addDays(String name, Function<Days, String> end) {
    Days asked = question.setting().days();
    variables.add(
        Variable.newBuilder()
            .setName(beside(name))
            .setKind(ValueKind.VALUE_KIND_SYMBOLIC)
            .addAllValues(
                question.model().timeline().periods().stream()
                    .map(period -> end.apply(period.intersects(asked) ? period.and(asked) : period))
                    .toList())
            .build());
  }

  public Listing list(
      Selection selection, List<Integer> after, long limit, Cancellation cancellation) {
    return byPeriod
        ? question.engine().listByPeriod(question.query(), after, limit, cancellation)
        : question.engine().list(question.query(), selection, after, limit, cancellation);
  }

  /** One of a row's amounts, in units of its last decimal place. */
  public long amount(int index, int[] row) {
    return index % 2 == 0 ? least.get(index).applyAsLong(row) : -least.get(index).applyAsLong(row);
  }
}

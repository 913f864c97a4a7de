package dev.variscope.service.query;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.network.Costs;
import dev.variscope.engine.plan.Plan;
import dev.variscope.engine.query.PossibleValues;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.ListValuesRequest;
import dev.variscope.v1.ListValuesResponse;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.ValueStatus;
import dev.variscope.v1.VariableValues;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says what a filter leaves of each variable. */
final class ValuesRpc {

  private ValuesRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        QueryServiceGrpc.getListValuesMethod(),
        (request, cancellation) ->
            values(Question.resolve(catalog, request.getQuery()), request, cancellation));
  }

  static ListValuesResponse values(
      Question question, ListValuesRequest request, Cancellation cancellation) {
    PossibleValues found =
        question.engine().values(question.query(), !request.getOmitCounts(), cancellation);
    // The decimal counts, and their copy on the wire.
    long digits = found.products().map(products -> products.bitLength() / 3).orElse(0);
    Account.hold(
        cancellation,
        found.variables().stream()
            .mapToLong(
                values -> (100 + 2 * digits) * question.model().variable(values.variable()).size())
            .sum());
    var response =
        ListValuesResponse.newBuilder()
            .setModel(
                request.getOmitCounts()
                    ? question.version()
                    : question.warningOfAnyDay("products are not counted").version())
            .setProductCount(found.products().map(BigInteger::toString).orElse(""))
            .setStatistics(Messages.of(found.statistics()));
    // In a large model many values have the same count, of thousands of digits.
    Map<BigInteger, String> decimals = new HashMap<>();
    for (PossibleValues.OfVariable values : found.variables()) {
      cancellation.check();
      Variable variable = question.model().variable(values.variable());
      VariableValues.Builder entry = VariableValues.newBuilder().setVariable(variable.name());
      var ifPossible =
          values.possible().size() == 1
              ? ValueStatus.State.STATE_FORCED
              : ValueStatus.State.STATE_POSSIBLE;
      for (int value = 0; value < variable.size(); value++) {
        entry.addValues(
            ValueStatus.newBuilder()
                .setValue(variable.domain().labels().get(value))
                .setState(
                    values.possible().contains(value)
                        ? ifPossible
                        : ValueStatus.State.STATE_RULED_OUT)
                .setProductCount(
                    values.products().isEmpty()
                        ? ""
                        : decimals.computeIfAbsent(
                            values.products().get(value), BigInteger::toString)));
      }
      response.addVariables(entry);
    }
    request
        .getRangesList()
        .forEach(
            name ->
                addRanges(
                    question,
                    question.attribute(name, "ranges"),
                    found.variables().stream().map(PossibleValues.OfVariable::variable).toList(),
                    response,
                    cancellation));
    return response.build();
  }

  private static void addRanges(
      Question question,
      Attribute attribute,
      List<Integer> variables,
      ListValuesResponse.Builder response,
      Cancellation cancellation) {
    response.addRanges(attribute.name());
    try (Plan plan = question.plan(List.of(attribute, attribute.negated()), cancellation)) {
      long[][] least = plan.answerBySums(sums -> sums.byValue(0, variables), cancellation);
      long[][] negated = plan.answerBySums(sums -> sums.byValue(1, variables), cancellation);
      for (int at = 0; at < least.length; at++) {
        for (int value = 0; value < least[at].length; value++) {
          if (least[at][value] != Costs.INFINITE) {
            response
                .getVariablesBuilder(at)
                .getValuesBuilder(value)
                .addLeast(attribute.number(least[at][value]).toPlainString())
                .addGreatest(attribute.number(-negated[at][value]).toPlainString());
          }
        }
      }
    }
  }
}

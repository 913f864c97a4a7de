package dev.variscope.service.query;

import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Verdict;
import dev.variscope.engine.question.Canonize;
import dev.variscope.engine.question.Check;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.QueryCall;
import dev.variscope.v1.CheckRequest;
import dev.variscope.v1.CheckResponse;
import dev.variscope.v1.Choice;
import dev.variscope.v1.QueryServiceGrpc;
import java.util.List;
import java.util.Optional;

/** Says whether some product satisfies a filter. */
final class CheckRpc {

  private CheckRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        QueryServiceGrpc.getCheckMethod(),
        (request, cancellation) ->
            check(QueryCall.unscoped(catalog, request.getQuery(), cancellation), request));
  }

  private static CheckResponse check(QueryCall asked, CheckRequest request) {
    Model model = asked.model;
    Verdict found = asked.ask(new Check(asked.context, request.getWitness()));

    var response =
        CheckResponse.newBuilder()
            .setModel(asked.version())
            .setVerdict(asked.verdict(!found.valid()))
            .setValid(found.valid())
            .setStatistics(Messages.of(found.statistics()));
    for (var line : response.getVerdict().getContextList()) {
      if (line.getLabel().equals("choices")) {
        response.setChoicesText(line.getText());
      }
    }
    if (!found.witness().isEmpty()) {
      response.setDays(
          asked.daysOf(
              List.of(), found.witness().stream().mapToInt(value -> value).toArray(), null));
      for (Variable variable : model.variables().subList(0, model.productSize())) {
        String value =
            variable.domain().labels().get(found.witness().get(response.getWitnessCount()));
        response.addWitness(Choice.newBuilder().setVariable(variable.name()).setValue(value));
      }
      model
          .attributes()
          .forEach(
              attribute ->
                  response
                      .addAmountsBuilder()
                      .setAttribute(attribute.name())
                      .setValue(
                          asked.context.amount(attribute, found.witness()::get).toPlainString()));
    }
    if (request.getCanonize() && asked.context.usesSymmetry()) {
      Optional<Formula> alternatives = asked.ask(new Canonize(asked.context));
      response
          .getCanonicalRequestBuilder()
          .setFilter(alternatives.map(any -> FormulaWriter.write(model, any)).orElse(""))
          .setAddedAsRule(alternatives.isEmpty());
    }
    return response.build();
  }
}

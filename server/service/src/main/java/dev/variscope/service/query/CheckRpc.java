package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Verdict;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.CheckRequest;
import dev.variscope.v1.CheckResponse;
import dev.variscope.v1.Choice;
import dev.variscope.v1.QueryServiceGrpc;
import java.util.List;

/** Says whether some product satisfies a filter. */
final class CheckRpc {

  private CheckRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        QueryServiceGrpc.getCheckMethod(),
        (request, cancellation) ->
            verdict(Question.resolveCheck(catalog, request.getQuery()), request, cancellation));
  }

  static CheckResponse verdict(Question question, CheckRequest request, Cancellation cancellation) {
    Verdict verdict = question.engine().check(question.query(), request.getWitness(), cancellation);
    CheckResponse.Builder response =
        CheckResponse.newBuilder()
            .setModel(question.version())
            .setValid(verdict.valid())
            .setStatistics(Messages.of(verdict.statistics()));
    int shown = verdict.witness().isEmpty() ? 0 : question.model().productSize();
    for (int index = 0; index < shown; index++) {
      Variable variable = question.model().variable(index);
      String value = variable.domain().labels().get(verdict.witness().get(index));
      response.addWitness(Choice.newBuilder().setVariable(variable.name()).setValue(value));
    }
    for (String amount :
        shown == 0 ? List.<String>of() : question.amounts(verdict.witness()::get)) {
      String name = question.model().attributes().get(response.getAmountsCount()).name();
      response.addAmountsBuilder().setAttribute(name).setValue(amount);
    }
    if (!question.choices().isEmpty()) {
      response.setChoicesText(
          FormulaWriter.write(question.model(), new Formula.And(question.choices())));
    }
    if (request.getCanonize() && question.query().symmetry()) {
      var alternatives = question.engine().canonize(question.query());
      response
          .getCanonicalRequestBuilder()
          .setFilter(alternatives.map(any -> FormulaWriter.write(question.model(), any)).orElse(""))
          .setAddedAsRule(alternatives.isEmpty());
    }
    return response.build();
  }
}

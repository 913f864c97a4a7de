package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.query.Count;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.CountCombinationsResponse;
import dev.variscope.v1.QueryServiceGrpc;
import java.util.List;

/** Counts combinations or products. */
final class CountRpc {

  private CountRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        QueryServiceGrpc.getCountCombinationsMethod(),
        (request, cancellation) ->
            count(Question.resolve(catalog, request.getQuery()), cancellation));
  }

  static CountCombinationsResponse count(Question question, Cancellation cancellation) {
    Count count = question.engine().count(question.query(), cancellation);
    return CountCombinationsResponse.newBuilder()
        .setModel(question.version())
        .setCount(count.value().toString())
        .addAllNotes(
            question.query().scope().isEmpty() && !question.model().defaultScope().isEmpty()
                ? List.of(
                    "this counts all products, and not the combinations of the file's \"c p show\" or \"c ind\" line; 'list' gives those")
                : List.of())
        .setStatistics(Messages.of(count.statistics()))
        .build();
  }
}

package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Combinations;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.CountPairsResponse;
import dev.variscope.v1.PairCounts;
import dev.variscope.v1.QueryServiceGrpc;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Counts the valid combinations that have each pair of values. */
public final class PairsRpc {

  private static final int MOST_PAIRED_VALUES = 1000;

  private static final int SHADES = 5;

  private PairsRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        QueryServiceGrpc.getCountPairsMethod(),
        (request, cancellation) ->
            pairs(Question.resolveScoped(catalog, request.getQuery()), cancellation));
  }

  public static CountPairsResponse pairs(Question question, Cancellation cancellation) {
    List<Variable> columns =
        question.query().scope().stream().map(question.model()::variable).toList();
    long values = columns.stream().mapToLong(Variable::size).sum();
    if (values > MOST_PAIRED_VALUES) {
      throw Errors.badScope(
          Question.SCOPE_FIELD,
          "pairs are counted for up to " + MOST_PAIRED_VALUES + " values, not " + values);
    }
    Combinations valid = question.engine().combinations(question.query(), cancellation);
    var response =
        CountPairsResponse.newBuilder()
            .setModel(question.version())
            .setValidCount(valid.count().toString());
    for (int first = 0; first < columns.size(); first++) {
      response.addColumns(Messages.of(columns.get(first)));
      int second = first;
      for (BigInteger[][] counts : valid.pairCounts(first)) {
        PairCounts.Builder pair =
            response.addPairsBuilder().setFirstColumn(first).setSecondColumn(++second);
        List<BigInteger> all = Arrays.stream(counts).flatMap(Arrays::stream).toList();
        BigInteger most = Collections.max(all).max(BigInteger.ONE);
        for (BigInteger count : all) {
          pair.addCounts(count.toString())
              .addShades(
                  count.signum() == 0
                      ? 0
                      : 1 + count.multiply(BigInteger.valueOf(SHADES - 1)).divide(most).intValue());
        }
      }
    }
    return response.build();
  }
}

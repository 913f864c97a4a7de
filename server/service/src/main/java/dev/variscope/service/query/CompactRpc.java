package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.query.Combinations;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.Finding;
import dev.variscope.v1.ListCompactRowsResponse;
import dev.variscope.v1.QueryServiceGrpc;
import java.math.BigInteger;

/** Gives the combinations of a scope as few disjoint rows. */
public final class CompactRpc {
  private CompactRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getListCompactRowsMethod(),
        (request, cancellation) ->
            compact(
                    Question.resolveListing(catalog, request.getQuery()),
                    request.getInvalid(),
                    cancellation)
                .parts(request.getLimit(), request.getSkip(), cancellation),
        part -> ListCompactRowsResponse.newBuilder().setPart(part).build());
  }

  public static Findings compact(Question question, boolean invalid, Cancellation cancellation) {
    Combinations valid = question.engine().combinations(question.query(), cancellation);
    BigInteger all =
        valid.columns().stream()
            .map(column -> BigInteger.valueOf(column.size()))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    return new Findings(
        Findings.header(question, valid, valid.count())
            .setInvalidCount(all.subtract(valid.count()).toString()),
        true,
        invalid
            ? new Findings.Section(Finding.Kind.KIND_INVALID, valid.complement())
            : new Findings.Section(Finding.Kind.KIND_VALID, valid));
  }
}

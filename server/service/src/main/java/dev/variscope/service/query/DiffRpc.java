package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.query.Difference;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.service.catalog.Setting;
import dev.variscope.service.catalog.VersionedModel;
import dev.variscope.v1.DiffCombinationsRequest;
import dev.variscope.v1.DiffCombinationsResponse;
import dev.variscope.v1.Finding;
import dev.variscope.v1.Query;
import dev.variscope.v1.QueryServiceGrpc;
import io.grpc.StatusRuntimeException;
import java.math.BigInteger;

/** Gives the combinations of a scope that were added and removed since a baseline. */
public final class DiffRpc {
  private DiffRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getDiffCombinationsMethod(),
        (request, cancellation) ->
            difference(catalog, request, cancellation)
                .parts(request.getLimit(), request.getSkip(), cancellation),
        part -> DiffCombinationsResponse.newBuilder().setPart(part).build());
  }

  public static Findings difference(
      Catalog catalog, DiffCombinationsRequest request, Cancellation cancellation) {
    Question newer = ofNewer(catalog, request);
    return difference(
        ofBaseline(
            catalog.find("baseline", request.getBaseline()),
            newer,
            onDaysOfBaseline(request.getQuery(), request.getBaselineOn())),
        newer,
        request.getCompact(),
        cancellation);
  }

  public static Findings difference(
      Question older, Question newer, boolean compact, Cancellation cancellation) {
    Difference difference =
        Difference.between(
            older.engine(), older.query(), newer.engine(), newer.query(), cancellation);
    BigInteger added = difference.added().count();
    BigInteger removed = difference.removed().count();
    return new Findings(
        Findings.header(newer, difference.added(), difference.kept().add(added))
            .setBaseline(older.version())
            .setAddedCount(added.toString())
            .setRemovedCount(removed.toString())
            .setNegative(added.add(removed).signum() > 0),
        compact,
        new Findings.Section(Finding.Kind.KIND_ADDED, difference.added()),
        new Findings.Section(Finding.Kind.KIND_REMOVED, difference.removed()));
  }

  private static Question ofNewer(Catalog catalog, DiffCombinationsRequest request) {
    try {
      return Question.resolveScoped(catalog, request.getQuery());
    } catch (StatusRuntimeException e) {
      try {
        Question.resolveScoped(
            catalog, request.getQuery().toBuilder().setModel(request.getBaseline()).build());
      } catch (StatusRuntimeException inBoth) {
        throw e;
      }
      throw Errors.inVersion("newer", e);
    }
  }

  static Query onDaysOfBaseline(Query asked, String days) {
    Setting.days(days, "baseline_on");
    return days.isEmpty() ? asked : asked.toBuilder().setOn(days).build();
  }

  /** The same question about the baseline, which must spell its variables alike. */
  public static Question ofBaseline(VersionedModel baseline, Question newer, Query asked) {
    try {
      Question older = Question.on(baseline, asked);
      for (int column = 0; column < asked.getScopeCount(); column++) {
        String name = older.columnName(column);
        if (!name.equals(newer.columnName(column))) {
          throw Errors.badScope(
              Question.SCOPE_FIELD + "[" + column + "]", "this is spelt " + Spelling.quote(name));
        }
      }
      return older;
    } catch (StatusRuntimeException e) {
      throw Errors.inVersion("older", e);
    }
  }
}

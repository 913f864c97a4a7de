package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.query.Difference;
import dev.variscope.engine.question.Diff;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Asked;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Fields;
import dev.variscope.service.catalog.VersionedModel;
import dev.variscope.v1.DiffCombinationsRequest;
import dev.variscope.v1.DiffCombinationsResponse;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.Query;
import dev.variscope.v1.QueryServiceGrpc;
import io.grpc.StatusRuntimeException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Gives the combinations of a scope that were added and removed since a baseline. */
public final class DiffRpc {
  private DiffRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Findings.rpc(
        QueryServiceGrpc.getDiffCombinationsMethod(),
        (request, cancellation) -> {
          Asked newer = ofNewer(catalog, request, cancellation);
          Asked older =
              ofBaseline(
                  catalog.find("baseline", request.getBaseline()),
                  newer,
                  request.getQuery(),
                  request.getBaselineOn());
          return difference(older, newer, request.getCompact())
              .part(request.getLimit(), request.getSkip());
        },
        part -> DiffCombinationsResponse.newBuilder().setPart(part).build());
  }

  public static Findings difference(Asked older, Asked newer, boolean compact) {
    Difference difference =
        newer.ask(new Diff(newer.context, newer.scope, older.engine, older.context, older.scope));
    BigInteger added = difference.added().count();
    BigInteger removed = difference.removed().count();
    var header =
        FindingHeader.newBuilder()
            .setCompact(compact)
            .addKinds(Finding.Kind.KIND_ADDED)
            .addKinds(Finding.Kind.KIND_REMOVED)
            .setBaseline(older.version())
            .setAddedCount(added.toString())
            .setRemovedCount(removed.toString())
            .setNegative(added.add(removed).signum() > 0);
    return Findings.ofSets(
        newer,
        header,
        difference.kept().add(added),
        List.of(difference.added(), difference.removed()),
        row -> List.of());
  }

  private static Asked ofNewer(
      Catalog catalog, DiffCombinationsRequest request, Cancellation cancellation) {
    try {
      return Asked.scoped(catalog, request.getQuery(), cancellation);
    } catch (StatusRuntimeException e) {
      try {
        Asked.scoped(
            catalog,
            request.getQuery().toBuilder().setModel(request.getBaseline()).build(),
            cancellation);
      } catch (StatusRuntimeException inBoth) {
        throw e;
      }
      throw Errors.inVersion("newer", e);
    }
  }

  /**
   * Returns the same query on the baseline, which must spell its variables alike, and on its own
   * days if it has any.
   */
  public static Asked ofBaseline(VersionedModel baseline, Asked newer, Query query, String days) {
    if (!days.isEmpty()) {
      newer.notes.remark("the baseline is taken " + Fields.days(days, "baseline_on").asked());
    }
    try {
      return speltAlike(
          Asked.on(
              baseline,
              days.isEmpty() ? query : query.toBuilder().setOn(days).build(),
              newer.notes,
              newer.cancellation),
          newer);
    } catch (StatusRuntimeException e) {
      throw Errors.inVersion("older", e);
    }
  }

  public static Asked speltAlike(Asked older, Asked newer) {
    List<String> names = Messages.names(older.scope, older.model);
    int column =
        Arrays.mismatch(names.toArray(), Messages.names(newer.scope, newer.model).toArray());
    if (column >= 0) {
      throw Errors.badScope(
          Asked.SCOPE_FIELD + "[" + column + "]",
          "this is spelt " + Spelling.quote(names.get(column)));
    }
    return older;
  }
}

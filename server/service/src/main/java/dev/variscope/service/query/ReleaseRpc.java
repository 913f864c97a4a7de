package dev.variscope.service.query;

import dev.variscope.documents.Entry;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.release.AmountChanges;
import dev.variscope.engine.release.Release;
import dev.variscope.engine.release.Version;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.DiffReleaseRequest;
import dev.variscope.v1.DiffReleaseResponse;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.QueryServiceGrpc;
import java.util.List;

/** Compares two versions as wholes, or two days of one. */
public final class ReleaseRpc {
  private ReleaseRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getDiffReleaseMethod(),
        (request, cancellation) ->
            changes(catalog, request, cancellation).parts(0, 0, cancellation),
        part -> DiffReleaseResponse.newBuilder().setPart(part).build());
  }

  public static Findings changes(
      Catalog catalog, DiffReleaseRequest request, Cancellation cancellation) {
    Question newer = Question.resolveCheck(catalog, request.getQuery());
    Question older =
        DiffRpc.ofBaseline(
            catalog.find("baseline", request.getBaseline()),
            newer,
            DiffRpc.onDaysOfBaseline(request.getQuery(), request.getBaselineOn()));
    return changes(older, newer, cancellation);
  }

  public static Findings changes(Question older, Question newer, Cancellation cancellation) {
    Days days = newer.setting().days();
    Release release =
        days.equals(older.setting().days())
            ? new Release(version(older), version(newer), days, cancellation)
            : new Release(
                onOneDay(older, "baseline_on"),
                onOneDay(newer, "query.on"),
                Days.ALWAYS,
                cancellation);
    List<Finding> findings =
        release.changes().stream()
            .map(
                change -> {
                  Finding.Builder finding =
                      Findings.finding(change.kind(), change.subject()).setDetail(change.detail());
                  change.rules().stream()
                      .limit(1)
                      .forEach(rule -> finding.addPlaces(rule.place().toString()));
                  return Findings.withRules(
                      finding,
                      release.modelOf(change),
                      change.isEdit() ? List.of() : change.rules(),
                      cancellation);
                })
            .toList();
    return Findings.of(
        FindingHeader.newBuilder()
            .setBaseline(older.version())
            .setProducts(Entry.word(release.verdict(), ""))
            .addAllNotes(release.notes())
            .addAllNotes(
                AmountChanges.notes(older.model(), older.setting().days(), newer.model(), days))
            .setNegative(release.changesProducts()),
        FindingHeader.Topic.TOPIC_RELEASE,
        newer,
        findings);
  }

  private static Version version(Question question) {
    return new Version(question.model(), new Formula.And(question.conjuncts()));
  }

  private static Version onOneDay(Question question, String field) {
    ValueSet periods = question.model().timeline().periodsOf(question.setting().days());
    if (periods.size() > 1) {
      throw Errors.badField(
          field,
          "to compare two days, give each of them; the rules change within "
              + (question.setting().days().isAlways() ? "all days" : "this span"));
    }
    return version(question).inPeriod(periods.first());
  }
}

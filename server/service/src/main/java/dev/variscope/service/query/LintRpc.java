package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.lint.Flaw;
import dev.variscope.engine.lint.Lint;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.LintResponse;
import dev.variscope.v1.QueryServiceGrpc;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Finds the flaws of a model. */
public final class LintRpc {
  private LintRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getLintMethod(),
        (request, cancellation) ->
            lint(
                    Question.resolveCheck(catalog, request.getQuery()),
                    request.getBrief(),
                    cancellation)
                .parts(0, 0, cancellation),
        part -> LintResponse.newBuilder().setPart(part).build());
  }

  public static Findings lint(Question question, boolean brief, Cancellation cancellation) {
    List<Finding> findings = new ArrayList<>();
    int number = 0;
    for (List<Flaw> group :
        Flaw.grouped(
            Lint.of(
                question.engine(),
                question.query().filter(),
                question.setting().days(),
                !brief,
                cancellation),
            question.model())) {
      number++;
      for (Flaw flaw : group) {
        Finding.Builder finding =
            Findings.finding(flaw.kind(), flaw.subject())
                .setDetail(flaw.detail())
                .setGroup(number)
                .addPlaces(Objects.toString(flaw.place(), question.version().getFileName()));
        findings.add(Findings.withRules(finding, question.model(), flaw.cause(), cancellation));
      }
    }
    return Findings.of(
        FindingHeader.newBuilder().setNegative(!findings.isEmpty()),
        FindingHeader.Topic.TOPIC_HEALTH,
        question,
        findings);
  }
}

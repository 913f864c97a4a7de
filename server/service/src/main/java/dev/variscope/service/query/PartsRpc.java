package dev.variscope.service.query;

import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.BillOfMaterials;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.question.bom.CheckParts;
import dev.variscope.engine.question.bom.PartFinding;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Asked;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.v1.CheckPartsResponse;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.Severity;
import dev.variscope.v1.TableFile;
import java.util.ArrayList;
import java.util.List;

/** Checks a bill of materials. */
public final class PartsRpc {
  private PartsRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Findings.rpc(
        QueryServiceGrpc.getCheckPartsMethod(),
        (request, cancellation) ->
            check(
                Asked.unscoped(catalog, request.getQuery(), cancellation),
                request.getParts(),
                request.getBrief()),
        part -> CheckPartsResponse.newBuilder().setPart(part).build());
  }

  public static Findings check(Asked asked, TableFile file, boolean brief) {
    BillOfMaterials table =
        asked.read(
            file,
            "parts.content",
            (name, content) ->
                BillOfMaterials.read(
                    name, content, asked.model, asked.notes.roles, asked.notes::warn));
    List<Finding> findings = new ArrayList<>();
    table
        .badConditions()
        .forEach(
            bad ->
                findings.add(
                    Findings.finding(Finding.Kind.KIND_BAD_CONDITION, bad.position())
                        .addAllParts(bad.part().isEmpty() ? List.of() : List.of(bad.part()))
                        .addPlaces(bad.place().toString())
                        .setDetail(
                            bad.problem()
                                + (bad.part().isEmpty()
                                    ? " (the position is not checked)"
                                    : " (the position is not checked for a gap)"))
                        .build()));
    CheckParts.Audit audit = asked.ask(new CheckParts(asked.context, table.positions(), brief));
    if (!audit.hasProduct()) {
      findings.add(
          Findings.finding(Finding.Kind.KIND_NO_PRODUCT)
              .setDetail("no product satisfies the filter, so nothing is checked; explain says why")
              .build());
    }
    audit
        .findings()
        .forEach(
            found ->
                findings.add(
                    Findings.withRules(
                        finding(audit.model(), found, brief),
                        audit.model(),
                        found.rules(),
                        asked.cancellation)));
    boolean faulty =
        findings.stream().anyMatch(finding -> finding.getSeverity() == Severity.SEVERITY_ERROR);
    return Findings.ofTopic(
        asked,
        FindingHeader.newBuilder().setTopic(FindingHeader.Topic.TOPIC_PARTS).setNegative(faulty),
        Messages.outcome(faulty),
        findings);
  }

  private static Finding.Builder finding(Model model, PartFinding found, boolean brief) {
    Finding.Builder finding = Findings.finding(found.kind(), found.position().name());
    found.lines().forEach(line -> finding.addParts(line.part()).addPlaces(line.place().toString()));
    found.when().forEach(row -> finding.addWhen(FormulaWriter.write(model, row)));
    found.days().forEach(run -> finding.addDays(run.toString()));
    finding.setDetail(found.showsElsewhere() ? "it also shows in further combinations" : "");
    return switch (found.kind()) {
      case UNUSED ->
          finding.setDetail(
              !brief && found.rules().isEmpty()
                  ? "its usage contradicts itself, the usage of its position or the filter"
                  : "");
      case OVERLAP -> finding;
      case GAP -> finding.addPlaces(found.position().place().toString());
      case CERTAIN, POSSIBLE ->
          finding.setQuantity(found.lines().get(0).quantity().toPlainString());
    };
  }
}

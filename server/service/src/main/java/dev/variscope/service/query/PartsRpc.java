package dev.variscope.service.query;

import dev.variscope.engine.bom.PartsCheck;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.table.PartsTable;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Rule;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.call.TableFiles;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.CheckPartsRequest;
import dev.variscope.v1.CheckPartsResponse;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.TableFile;
import java.util.ArrayList;
import java.util.List;

/** Checks a bill of materials. */
public final class PartsRpc {
  private static final int MOST_ROWS = 20;

  private PartsRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getCheckPartsMethod(),
        (request, cancellation) -> check(catalog, request, cancellation).parts(0, 0, cancellation),
        part -> CheckPartsResponse.newBuilder().setPart(part).build());
  }

  public static Findings check(
      Catalog catalog, CheckPartsRequest request, Cancellation cancellation) {
    return check(
        Question.resolveCheck(catalog, request.getQuery()),
        request.getParts(),
        request.getBrief(),
        cancellation);
  }

  public static Findings check(
      Question question, TableFile file, boolean brief, Cancellation cancellation) {
    FindingHeader.Builder header = FindingHeader.newBuilder();
    PartsTable table =
        TableFiles.read(
            file,
            "parts.content",
            PartsTable::isHeading,
            header::addWarnings,
            cancellation,
            (rows, diagnostics) -> new PartsTable(rows, question.model(), diagnostics));
    List<Finding> findings = new ArrayList<>();
    table
        .badConditions()
        .forEach(
            bad ->
                findings.add(
                    Finding.newBuilder()
                        .setKind(Finding.Kind.KIND_BAD_CONDITION)
                        .setSubject(bad.position())
                        .addAllParts(bad.part().isEmpty() ? List.of() : List.of(bad.part()))
                        .addPlaces(bad.place().toString())
                        .setDetail(
                            bad.problem()
                                + (bad.part().isEmpty()
                                    ? " (the position is not checked)"
                                    : " (the position is not checked for a gap)"))
                        .build()));
    try (PartsCheck check =
        new PartsCheck(
            question.engine(),
            question.model(),
            table.positions(),
            new Formula.And(question.conjuncts()),
            question.setting().days(),
            cancellation)) {
      if (!check.hasProduct()) {
        findings.add(
            Finding.newBuilder()
                .setKind(Finding.Kind.KIND_NO_PRODUCT)
                .setDetail(
                    "no product satisfies the filter, so nothing is checked; explain says why")
                .build());
      } else {
        table
            .positions()
            .forEach(
                position ->
                    check
                        .faults(position)
                        .forEach(
                            found -> findings.add(finding(check, found, brief, cancellation))));
      }
      header.setNegative(!findings.isEmpty());
      if (!question.conjuncts().isEmpty()) {
        table
            .positions()
            .forEach(
                position ->
                    check
                        .parts(position)
                        .forEach(
                            found -> findings.add(finding(check, found, brief, cancellation))));
      }
    }
    return Findings.of(header, FindingHeader.Topic.TOPIC_PARTS, question, findings);
  }

  private static Finding finding(
      PartsCheck check, PartsCheck.Found found, boolean brief, Cancellation cancellation) {
    Finding.Builder finding = Findings.finding(found.kind(), found.position().name());
    found.lines().forEach(line -> finding.addParts(line.part()).addPlaces(line.place().toString()));
    if (found.lines().isEmpty()) {
      finding.addPlaces(found.position().place().toString());
    }
    if (found.kind() == PartsCheck.Kind.UNUSED) {
      var rules = brief ? List.<Rule>of() : check.rulesAgainst(found);
      return Findings.withRules(
          finding.setDetail(
              !brief && rules.isEmpty()
                  ? "its usage contradicts itself, the usage of its position or the filter"
                  : ""),
          check.model(),
          rules,
          cancellation);
    }
    if (found.kind() == PartsCheck.Kind.CERTAIN || found.kind() == PartsCheck.Kind.POSSIBLE) {
      finding.setQuantity(found.lines().get(0).quantity().toPlainString());
    } else if (!brief) {
      List<Formula> rows = check.when(found).limit(MOST_ROWS + 1).toList();
      rows.stream()
          .limit(MOST_ROWS)
          .forEach(row -> finding.addWhen(FormulaWriter.write(check.model(), row)));
      finding.setDetail(rows.size() > MOST_ROWS ? "it also shows in further combinations" : "");
    }
    if (check.model().timeline().isDated()) {
      check.days(found).forEach(run -> finding.addDays(run.toString()));
    }
    return Findings.withRules(finding, check.model(), List.of(), cancellation);
  }
}

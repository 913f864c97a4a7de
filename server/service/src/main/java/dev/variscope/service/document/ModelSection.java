package dev.variscope.service.document;

import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.FindingTable;
import dev.variscope.documents.Section;
import dev.variscope.documents.Table;
import dev.variscope.service.catalog.Asked;
import dev.variscope.service.catalog.Versions;
import dev.variscope.service.query.FaultyOrders;
import dev.variscope.service.query.Findings;
import dev.variscope.service.query.LintRpc;
import dev.variscope.service.query.PartsRpc;
import dev.variscope.service.query.ReleaseRpc;
import dev.variscope.v1.LintRequest;
import dev.variscope.v1.ReportVerdict;
import dev.variscope.v1.WriteReportRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A part of a report that is about the whole model: its health, its changes, its parts or its
 * orders.
 */
record ModelSection(String name, boolean negative, List<Fact> summary, Supplier<Table> table) {
  /** Returns the sections that a request asks for, and adds what they find to the verdict. */
  static List<ModelSection> of(
      WriteReportRequest request,
      Asked whole,
      @Nullable Asked baseline,
      ReportVerdict.Builder verdict) {
    List<ModelSection> sections = new ArrayList<>();
    BiPredicate<String, Function<Asked, Findings>> add =
        (name, question) -> {
          Findings findings = question.apply(whole.section(name, whole.context, List.of()));
          sections.add(
              new ModelSection(
                  name,
                  findings.header().getNegative(),
                  FindingTable.summary(findings.header()),
                  () -> findings.table().table(true)));
          return findings.header().getNegative();
        };
    verdict.setHealth(
        request.getHealth()
            && add.test("Health", asked -> LintRpc.lint(asked, LintRequest.getDefaultInstance())));
    verdict.setChange(
        baseline != null
            && add.test("Release", asked -> ReleaseRpc.changes(new Versions(baseline, asked))));
    verdict.setParts(
        request.hasParts()
            && add.test("Parts", asked -> PartsRpc.check(asked, request.getParts(), false)));
    if (request.hasOrders()) {
      FaultyOrders orders =
          FaultyOrders.of(whole, request.getOrders(), request.getFixedList(), "orders.content");
      verdict.setOrders(!orders.rows().isEmpty());
      sections.add(
          new ModelSection("Orders", verdict.getOrders(), orders.summary(), orders::table));
    }
    return sections;
  }

  /** Returns its row of the summary, each fact under its label. */
  List<Fact> overview() {
    return List.of(
        new Fact("", "scope", Entry.of(name)),
        new Fact(
            "",
            "status",
            negative ? Entry.of("findings", Entry.Look.BAD) : Entry.of("ok", Entry.Look.GOOD)),
        new Fact("", "findings", Entry.of(Fact.line(summary))));
  }

  Section section() {
    return new Section(name, summary, List.of(table), Optional::empty);
  }
}

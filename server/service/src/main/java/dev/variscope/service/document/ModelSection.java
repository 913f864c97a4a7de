package dev.variscope.service.document;

import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.FindingTable;
import dev.variscope.documents.Section;
import dev.variscope.documents.Table;
import dev.variscope.documents.TopicTable;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.catalog.Question;
import dev.variscope.service.query.Findings;
import dev.variscope.service.query.LintRpc;
import dev.variscope.service.query.Orders;
import dev.variscope.service.query.PartsRpc;
import dev.variscope.service.query.ReleaseRpc;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.ReportVerdict;
import dev.variscope.v1.WriteReportRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A part of a report that is about the whole model: its health, its changes, its parts or its
 * orders.
 */
record ModelSection(String name, boolean negative, List<Fact> summary, Supplier<Table> table) {
  /** The sections that a request asks for. What they find is added to the verdict. */
  static List<ModelSection> of(
      WriteReportRequest asked,
      Question whole,
      @Nullable Question baseline,
      ReportVerdict.Builder verdict,
      Cancellation cancellation) {
    List<ModelSection> sections = new ArrayList<>();
    BiFunction<String, Findings, Boolean> add =
        (name, findings) -> {
          FindingHeader header = findings.header();
          header.getNotesList().forEach(note -> verdict.addNotes(name + ": " + note));
          verdict.addAllWarnings(header.getWarningsList());
          sections.add(
              new ModelSection(
                  name,
                  header.getNegative(),
                  FindingTable.summary(header),
                  () -> TopicTable.of(findings.table(0, cancellation))));
          return header.getNegative();
        };
    if (asked.getHealth()) {
      verdict.setHealth(add.apply("Health", LintRpc.lint(whole, false, cancellation)));
    }
    if (baseline != null) {
      verdict.setChange(add.apply("Release", ReleaseRpc.changes(baseline, whole, cancellation)));
    }
    if (asked.hasParts()) {
      verdict.setParts(
          add.apply("Parts", PartsRpc.check(whole, asked.getParts(), false, cancellation)));
    }
    if (asked.hasOrders()) {
      Orders orders = Orders.check(whole, asked.getOrders(), "orders.content", cancellation);
      verdict.setOrders(!orders.faulty().isEmpty()).addAllWarnings(orders.warnings());
      sections.add(
          new ModelSection("Orders", verdict.getOrders(), orders.summary(), orders::table));
    }
    return sections;
  }

  /** Its row of the summary, each fact under its label. */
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

package dev.variscope.service.document;

import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.Page;
import dev.variscope.documents.Table;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.call.Errors;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.service.catalog.VersionedModel;
import dev.variscope.service.query.DiffRpc;
import dev.variscope.service.query.ExplainRpc;
import dev.variscope.v1.Query;
import dev.variscope.v1.ReportScope;
import dev.variscope.v1.ReportVerdict;
import dev.variscope.v1.WriteReportRequest;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The answers of a report: a summary of its scopes, and a section on each. */
final class Report {
  private static final List<String> SUMMARY_COLUMNS =
      List.of(
          "scope",
          "status",
          "valid",
          "added",
          "removed",
          "covered",
          "missing",
          "unbuildable",
          "overlapping",
          "variables",
          "where",
          "findings");

  private static final int MOST_WARNINGS = 100;

  private final ReportVerdict.Builder verdict = ReportVerdict.newBuilder();
  private final String title;
  private final List<Fact> facts = new ArrayList<>();
  private final List<ScopeReport> scopes = new ArrayList<>();
  private final List<ModelSection> wholes;

  Report(Catalog catalog, WriteReportRequest asked, Cancellation cancellation) {
    title = asked.getTitle();
    VersionedModel model = catalog.find("model", asked.getModel());
    facts.addAll(Fact.about("model", model.version()));
    VersionedModel baseline =
        asked.getBaseline().isEmpty() ? null : catalog.find("baseline", asked.getBaseline());
    if (baseline != null) {
      facts.addAll(Fact.about("baseline", baseline.version()));
    }
    Query.Builder setting = Query.newBuilder().setOn(asked.getOn());
    Query shared =
        (asked.hasAttributes() ? setting.setAttributes(asked.getAttributes()) : setting).build();
    Question whole = Question.on(model, shared);
    verdict.addAllWarnings(whole.setting().warnings());
    if (!asked.getOn().isEmpty()) {
      facts.add(new Fact("on", "on", Entry.of(asked.getOn())));
    }
    verdict.setNoProduct(!whole.engine().check(whole.query(), false, cancellation).valid());
    if (verdict.getNoProduct()) {
      verdict.addNotes(
          "the model has no product, because these rules conflict: "
              + ExplainRpc.explain(whole, "", cancellation).getRulesList().stream()
                  .map(rule -> rule.getName() + " (" + rule.getPlace() + "): " + rule.getText())
                  .collect(Collectors.joining("; ")));
    }
    if (asked.getChanges() && baseline == null) {
      throw Errors.badField("changes", "it needs a baseline");
    }
    wholes =
        ModelSection.of(
            asked,
            whole,
            asked.getChanges() && baseline != null
                ? DiffRpc.ofBaseline(baseline, whole, shared)
                : null,
            verdict,
            cancellation);
    for (ReportScope scope : asked.getScopesList()) {
      String field = "scopes[" + scopes.size() + "]";
      try {
        scopes.add(new ScopeReport(scope, shared, model, baseline, verdict, cancellation));
      } catch (StatusRuntimeException e) {
        throw Errors.renamed(
            Errors.renamed(
                Errors.renamed(e, "ranges", field + ".ranges"),
                Question.SCOPE_FIELD,
                field + ".variables"),
            Errors.FILTER_FIELD,
            field + ".filter");
      }
    }
    // They head the report, since several formats show no facts of a section.
    verdict.getNotesList().forEach(note -> facts.add(Fact.note(note)));
    Stream.concat(
            model.loaded().warnings().stream().limit(MOST_WARNINGS),
            verdict.getWarningsList().stream())
        .forEach(warning -> facts.add(new Fact("", "warning", Entry.of(warning))));
  }

  ReportVerdict verdict() {
    return verdict.build();
  }

  /** A page for one output. Its rows are listed as it is written, so that none is held. */
  Page page() {
    return new Page(
        title,
        facts,
        summary(),
        Stream.concat(
                wholes.stream().map(ModelSection::section),
                scopes.stream().map(ScopeReport::section))
            .toList());
  }

  /** A row for each scope, and those columns that some scope has. */
  private Table summary() {
    List<Map<String, Entry>> rows =
        Stream.concat(
                wholes.stream().map(ModelSection::overview),
                scopes.stream().map(ScopeReport::overview))
            .map(overview -> overview.stream().collect(Collectors.toMap(Fact::label, Fact::value)))
            .toList();
    List<String> columns =
        SUMMARY_COLUMNS.stream()
            .filter(label -> rows.stream().anyMatch(row -> row.containsKey(label)))
            .toList();
    return Table.of(
        "Summary",
        columns,
        rows.stream()
            .map(row -> columns.stream().map(label -> row.getOrDefault(label, Entry.NONE)).toList())
            .toList());
  }
}

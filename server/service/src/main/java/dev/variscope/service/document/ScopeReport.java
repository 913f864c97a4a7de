package dev.variscope.service.document;

import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.FindingTable;
import dev.variscope.documents.Section;
import dev.variscope.documents.Table;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.call.Errors;
import dev.variscope.service.catalog.Question;
import dev.variscope.service.catalog.VersionedModel;
import dev.variscope.service.query.CompactRpc;
import dev.variscope.service.query.CoverRpc;
import dev.variscope.service.query.DesignTable;
import dev.variscope.service.query.DiffRpc;
import dev.variscope.service.query.Findings;
import dev.variscope.service.query.PairsRpc;
import dev.variscope.v1.CountPairsResponse;
import dev.variscope.v1.ListCombinationsRequest;
import dev.variscope.v1.Query;
import dev.variscope.v1.ReportScope;
import dev.variscope.v1.ReportVerdict;
import io.grpc.StatusRuntimeException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One scope of a report. Its answers are computed once, and written for each output. */
final class ScopeReport {
  /** A heat map of more values would be of no use to a reader. */
  private static final int MOST_MAPPED_VALUES = 150;

  private final ReportScope asked;
  private final String name;
  private final Cancellation cancellation;
  private final ReportVerdict.Builder verdict;
  private final Map<String, Fact> summary = new LinkedHashMap<>();
  private final Set<String> status = new LinkedHashSet<>();
  private final List<Supplier<Table>> tables = new ArrayList<>();

  /** Null if the scope fits only the baseline. */
  private final @Nullable Question question;

  private @Nullable CountPairsResponse pairs;

  /** Answers the scope, and adds what it finds to the report's verdict. */
  ScopeReport(
      ReportScope asked,
      Query shared,
      VersionedModel model,
      @Nullable VersionedModel baseline,
      ReportVerdict.Builder verdict,
      Cancellation cancellation) {
    this.asked = asked;
    this.verdict = verdict;
    this.cancellation = cancellation;
    name =
        asked.getName().isEmpty() ? String.join(", ", asked.getVariablesList()) : asked.getName();
    if (asked.getVariablesCount() == 0) {
      throw Errors.badScope(Question.SCOPE_FIELD, "a scope needs at least one variable");
    }
    if (verdict.getNoProduct()) {
      status.add("no product");
    }
    Query query =
        shared.toBuilder()
            .addAllScope(asked.getVariablesList())
            .setFilter(asked.getFilter())
            .build();
    question = resolve(query, model, baseline);
    if (question != null) {
      list(question);
      if (baseline != null) {
        compare(question, query, baseline);
      }
      if (asked.hasDesigns()) {
        cover(question);
      }
    }
  }

  /** What fits only one version is a change. What fits neither is a mistake. */
  private @Nullable Question resolve(
      Query query, VersionedModel model, @Nullable VersionedModel baseline) {
    try {
      return Question.on(model, query);
    } catch (StatusRuntimeException e) {
      if (baseline == null) {
        throw e;
      }
      try {
        Question.on(baseline, query);
      } catch (StatusRuntimeException inBoth) {
        throw e;
      }
      misfit("fits only the baseline", e);
      return null;
    }
  }

  private void misfit(String what, StatusRuntimeException why) {
    status.add("change");
    verdict
        .setChange(true)
        .addNotes(
            name
                + ": "
                + what
                + ": "
                + String.valueOf(why.getStatus().getDescription())
                    .replaceFirst("^query\\.\\S*: ", ""));
  }

  private void list(Question question) {
    BigInteger valid = question.engine().count(question.query(), cancellation).value();
    summary.put("valid", Fact.valid(valid.toString()));
    if (valid.signum() == 0 && !verdict.getNoProduct()) {
      verdict.addNotes(name + ": no product satisfies the filter");
    }
    asked.getRangesList().forEach(range -> question.attribute(range, "ranges"));
    if (asked.getCompact() && asked.getRangesCount() == 0) {
      Findings rows = CompactRpc.compact(question, false, cancellation);
      tables.add(() -> rows.table(0, cancellation).compactRows(false));
    } else {
      tables.add(
          () ->
              TableRpc.rows(
                  question,
                  ListCombinationsRequest.newBuilder().addAllRanges(asked.getRangesList()).build(),
                  cancellation));
    }
  }

  private void compare(Question question, Query query, VersionedModel baseline) {
    Question older;
    try {
      older = DiffRpc.ofBaseline(baseline, question, query);
    } catch (StatusRuntimeException e) {
      misfit("cannot be compared with the baseline", e);
      return;
    }
    Findings changes =
        summarized(DiffRpc.difference(older, question, asked.getCompact(), cancellation), "change");
    verdict.setChange(verdict.getChange() || changes.header().getNegative());
    tables.add(() -> changes.table(0, cancellation).changes(asked.getCompact()));
  }

  private void cover(Question question) {
    Findings gaps =
        summarized(
            CoverRpc.coverage(
                question,
                DesignTable.of(question, asked.getDesigns(), cancellation),
                asked.getOverlaps(),
                asked.getCompact(),
                cancellation),
            "gap");
    verdict.setGap(verdict.getGap() || gaps.header().getNegative());
    tables.add(
        () -> gaps.table(0, cancellation).coverage(asked.getCompact(), asked.getOverlaps(), true));
  }

  private Findings summarized(Findings findings, String finding) {
    FindingTable.summary(findings.header()).forEach(fact -> summary.put(fact.label(), fact));
    findings.header().getNotesList().forEach(note -> verdict.addNotes(name + ": " + note));
    verdict.addAllWarnings(findings.header().getWarningsList());
    if (findings.header().getNegative()) {
      status.add(finding);
    }
    return findings;
  }

  /** The scope's name, its verdict, its counts and its definition, each under its label. */
  List<Fact> overview() {
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact("", "scope", Entry.of(name)),
                new Fact(
                    "",
                    "status",
                    status.isEmpty()
                        ? Entry.of("ok", Entry.Look.GOOD)
                        : Entry.of(String.join(", ", status), Entry.Look.BAD))));
    facts.addAll(summary.values());
    facts.addAll(definition());
    return facts;
  }

  Section section() {
    List<Fact> facts = definition();
    if (asked.hasDesigns()) {
      facts.add(
          new Fact(
              "designs",
              "designs",
              Entry.of(asked.getDesigns().getFileName().replaceFirst(".*[/\\\\]", ""))));
    }
    facts.add(
        new Fact(
            "",
            "summary",
            Entry.of(
                question == null
                    ? "fits only the baseline"
                    : Fact.line(List.copyOf(summary.values())))));
    summary.values().forEach(fact -> facts.add(new Fact(fact.key(), "", fact.value())));
    return new Section(name, facts, tables, this::pairs);
  }

  private List<Fact> definition() {
    List<Fact> facts =
        new ArrayList<>(
            List.of(new Fact("variables", "variables", Entry.names(asked.getVariablesList()))));
    if (!asked.getFilter().isEmpty()) {
      facts.add(new Fact("where", "where", Entry.of(asked.getFilter())));
    }
    return facts;
  }

  private Optional<CountPairsResponse> pairs() {
    Question fitting = question;
    if (pairs == null
        && fitting != null
        && asked.getVariablesCount() > 1
        && fitting.query().scope().stream()
                .mapToInt(variable -> fitting.model().variable(variable).size())
                .sum()
            <= MOST_MAPPED_VALUES) {
      pairs = PairsRpc.pairs(fitting, cancellation);
    }
    return Optional.ofNullable(pairs);
  }
}

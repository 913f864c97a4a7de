package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.cover.Cover;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.query.Combinations;
import dev.variscope.engine.query.Query;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.CoverCombinationsRequest;
import dev.variscope.v1.CoverCombinationsResponse;
import dev.variscope.v1.DesignPlace;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.UnbuildableDesign;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Holds designs against the valid combinations of a scope. */
public final class CoverRpc {
  private static final int MOST_NAMED_DESIGNS = 50;

  private CoverRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getCoverCombinationsMethod(),
        (request, cancellation) ->
            coverage(catalog, request, cancellation)
                .parts(request.getLimit(), request.getSkip(), cancellation),
        part -> CoverCombinationsResponse.newBuilder().setPart(part).build());
  }

  public static Findings coverage(
      Catalog catalog, CoverCombinationsRequest request, Cancellation cancellation) {
    Question question = Question.resolveScoped(catalog, request.getQuery());
    if (request.hasTable() && request.getDesignsCount() > 0) {
      throw Errors.badField("table", "give either it or designs, not both");
    }
    DesignTable table =
        request.hasTable()
            ? DesignTable.of(question, request.getTable(), cancellation)
            : DesignTable.of(question, request.getDesignsList(), cancellation);
    return coverage(question, table, request.getOverlaps(), request.getCompact(), cancellation);
  }

  public static Findings coverage(
      Question question,
      DesignTable table,
      boolean overlaps,
      boolean compact,
      Cancellation cancellation) {
    Cover cover =
        Cover.of(
            cube -> question.engine().planScope(question.query().within(cube), false, cancellation),
            question.query().scope(),
            table.designs,
            cancellation);
    Combinations missing = Combinations.of(question.model(), cover.missing());
    FindingHeader.Builder header =
        Findings.header(question, missing, cover.validCount())
            .setMissingCount(missing.count().toString())
            .setOverlappingCount(cover.overlappingCount().toString())
            .addAllNotes(table.notes)
            .addAllWarnings(table.warnings);
    addUnused(question, table, cover, header, cancellation);
    header.setNegative(
        missing.count().signum() > 0
            || header.getUnbuildableCount() > 0
            || (overlaps && cover.overlappingCount().signum() > 0));
    List<Findings.Section> sections =
        new ArrayList<>(List.of(new Findings.Section(Finding.Kind.KIND_MISSING, missing)));
    if (overlaps) {
      sections.add(
          new Findings.Section(
              Finding.Kind.KIND_OVERLAPPING,
              Combinations.of(question.model(), cover.overlapping())));
    }
    Map<Integer, List<DesignPlace>> places =
        !overlaps
            ? Map.of()
            : table.rows.stream()
                .collect(
                    Collectors.groupingBy(
                        DesignTable.Row::design,
                        Collectors.mapping(DesignTable.Row::place, Collectors.toList())));
    return new Findings(
        header.build(),
        compact,
        sections,
        row ->
            cover.collidingIn(row).stream()
                .flatMap(design -> places.getOrDefault(design, List.of()).stream())
                .limit(MOST_NAMED_DESIGNS)
                .toList(),
        List.of());
  }

  /** A design that covers nothing is unbuildable, unless only the filter rules it out. */
  private static void addUnused(
      Question question,
      DesignTable table,
      Cover cover,
      FindingHeader.Builder header,
      Cancellation cancellation) {
    Query asked = question.query();
    BitSet outside = new BitSet();
    for (int design = 0;
        design < table.designs.size() && !asked.filter().equals(Formula.TRUE);
        design++) {
      if (!cover.isUsed(design)) {
        Formula alone =
            new Formula.And(List.copyOf(table.designs.get(design).cube(asked.scope()).choices()));
        outside.set(
            design,
            question
                .engine()
                .check(
                    new Query(List.of(), alone, asked.algorithm(), asked.symmetry()),
                    false,
                    cancellation)
                .valid());
      }
    }
    long ignored = 0;
    for (int at = 0; at < table.rows.size(); at++) {
      DesignTable.Row row = table.rows.get(at);
      if (outside.get(row.design())) {
        ignored++;
      } else if (!cover.isUsed(row.design())) {
        DesignTable.Given given = table.given.get(row.design());
        header
            .addUnbuildableDesigns(at)
            .addUnbuildable(
                UnbuildableDesign.newBuilder()
                    .setPlace(row.place())
                    .addAllCells(given.cells())
                    .setReason(given.reason()));
      }
    }
    if (ignored > 0) {
      header.addNotes(
          ignored
              + (ignored == 1 ? " design is" : " designs are")
              + " for products outside the filter, and not judged");
    }
  }
}

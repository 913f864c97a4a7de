package dev.variscope.cli.command;

import dev.variscope.cli.output.Cursors;
import dev.variscope.cli.output.Destination;
import dev.variscope.cli.output.TopicFindings;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Session;
import dev.variscope.client.Findings;
import dev.variscope.client.VariscopeException;
import dev.variscope.documents.Fact;
import dev.variscope.documents.FindingTable;
import dev.variscope.documents.Format;
import dev.variscope.v1.DiffCombinationsRequest;
import dev.variscope.v1.DiffReleaseRequest;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.Query;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Say what has changed between two models, or between two days of one.",
      "With a scope it lists the combinations that were added and removed; without one, the edits and what they mean for the products.",
      "Variables and values are matched by name. Exits with 1 if there is a difference."
    },
    footer = "  variscope diff testdata/truck-2025.vs testdata/truck.vs --scope cab,engine")
final class DiffCommand extends ScopedCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NEW",
      description = "The newer version of MODEL, given in the same way.")
  String newer = "";

  @Option(
      names = "--since",
      order = 10,
      paramLabel = "DAY",
      description =
          "The day of MODEL, to compare it with the day of --on. NEW may then be left out.")
  @Nullable String since;

  @Mixin RowOptions rows = new RowOptions();

  @Override
  Stream<@Nullable String> files() {
    return Stream.of(scope.scopeFile, newer);
  }

  @Override
  int ask(Query.Builder query, Session session, Format format, Destination out) {
    if (since != null && since.isBlank()) {
      throw Failure.badInput("--since: the day is empty");
    }
    if (newer.isEmpty() && (since == null || on == null)) {
      throw Failure.badInput("diff needs a second model NEW, or two days as --since and --on");
    }
    newer = newer.isEmpty() ? model : newer;
    try {
      return query.getScopeCount() == 0
          ? release(query, session, format, out)
          : combinations(query, session, format, out);
    } catch (VariscopeException e) {
      throw e.field().equals("baseline_on") ? Failure.badField("--since", e) : e;
    }
  }

  private int release(Query.Builder query, Session session, Format format, Destination out) {
    if (rows.compact || rows.limit != null) {
      requireScope(query, "with --compact or --limit, diff");
    }
    var request =
        DiffReleaseRequest.newBuilder()
            .setBaselineOn(since == null ? "" : since)
            .setBaseline(session.version(model).getReference());
    try (Findings findings =
        session.onModel(
            newer,
            "comparing",
            reference ->
                session.client().release(request.setQuery(query.setModel(reference)).build()))) {
      TopicFindings.show(findings, query.getFilter(), finding -> {}, session, format, out);
      return findings.header().getProducts().equals("unknown")
          ? Exit.UNFINISHED
          : findings.header().getNegative() ? Exit.NEGATIVE_FINDING : Exit.DONE;
    }
  }

  private int combinations(Query.Builder query, Session session, Format format, Destination out) {
    var request =
        DiffCombinationsRequest.newBuilder()
            .setBaselineOn(since == null ? "" : since)
            .setCompact(rows.compact)
            .setLimit(rows.limit())
            .setBaseline(session.version(model).getReference());
    try (Findings findings =
        session.onModel(
            newer,
            "comparing",
            reference ->
                session.client().diff(request.setQuery(query.setModel(reference)).build()))) {
      FindingHeader header = findings.header();
      FindingTable table = Cursors.of(findings, finding -> {});
      session.show(table.page(query.getFilter(), table.changes(rows.compact)), format, out);
      session.progress().say(Fact.line(FindingTable.summary(header)));
      session.progress().warnOf(header.getModel());
      report(session, header.getStatistics());
      return header.getNegative() ? Exit.NEGATIVE_FINDING : Exit.DONE;
    }
  }
}

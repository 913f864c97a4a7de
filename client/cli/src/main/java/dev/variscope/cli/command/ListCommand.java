package dev.variscope.cli.command;

import dev.variscope.cli.output.Cursors;
import dev.variscope.cli.output.Destination;
import dev.variscope.cli.output.RowWriter;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Progress;
import dev.variscope.cli.session.Session;
import dev.variscope.client.Findings;
import dev.variscope.client.Rows;
import dev.variscope.client.VariscopeException;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.FindingTable;
import dev.variscope.documents.Format;
import dev.variscope.documents.Page;
import dev.variscope.documents.Pages;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.ListCombinationsRequest;
import dev.variscope.v1.ListCompactRowsRequest;
import dev.variscope.v1.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "List the valid combinations of a scope.",
      "A combination is valid when some product has it. Rows are sorted by column, each in its"
          + " declared order of values."
    },
    footer = "  variscope list testdata/car.vs --scope body,transmission")
final class ListCommand extends ScopedCommand {
  @Option(
      names = "--invalid",
      order = 18,
      description = "List the combinations that cannot be built instead.")
  boolean invalid;

  @Option(
      names = "--range",
      order = 17,
      paramLabel = "A",
      description =
          "Add the least and greatest value of an attribute among the products of each combination. May be repeated.")
  List<String> ranges = new ArrayList<>();

  @Option(
      names = "--by-period",
      order = 17,
      description = "Give a row for each unbroken run of days on which a combination is valid.")
  boolean byPeriod;

  @Option(
      names = "--shard",
      order = 23,
      paramLabel = "I/N",
      description =
          "List only part I of N, counted from 1. The parts are disjoint runs of the sorted rows, of equal length.")
  @Nullable String shard;

  @Mixin RowOptions shortening = new RowOptions();

  @Option(
      names = "--page-token",
      order = 21,
      paramLabel = "TOKEN",
      description = "Go on where --limit cut the same query.")
  String pageToken = "";

  @Option(
      names = "--witness",
      order = 22,
      description = "Add the other variables as columns, so that each row is a whole product.")
  boolean witness;

  @Override
  int ask(Query.Builder query, Session session, Format format, Destination out) {

    if (witness && (invalid || shortening.compact)) {
      throw Failure.badInput(
          "--witness: "
              + (invalid ? "an invalid combination" : "a compact row")
              + " has no single product");
    }
    try {
      if (shortening.compact) {
        compact(query, session, format, out);
      } else {
        plain(query, session, format, out);
      }
    } catch (VariscopeException e) {
      if (e.field().equals("query.scope")) {
        requireScope(query, "list");
      }
      throw e;
    }
    return Exit.DONE;
  }

  private void compact(Query.Builder query, Session session, Format format, Destination out) {
    if (!pageToken.isEmpty() || shard != null || byPeriod || !ranges.isEmpty()) {
      throw Failure.badInput(
          "--compact: compact rows have no pages and no shards, and neither ranges nor periods");
    }
    var request =
        ListCompactRowsRequest.newBuilder().setInvalid(invalid).setLimit(shortening.limit());
    try (Findings findings =
        session.onModel(
            model,
            "listing",
            reference ->
                session.client().compact(request.setQuery(query.setModel(reference)).build()))) {
      FindingHeader header = findings.header();
      FindingTable table = Cursors.of(findings, finding -> {});
      session.show(table.page(query.getFilter(), table.compactRows(invalid)), format, out);
      if (!invalid && header.getValidCount().equals("0")) {
        noteEmptyAnswer(session);
      }
      session.progress().warnOf(header.getModel());
      report(session, header.getStatistics());
    }
  }

  private void plain(Query.Builder query, Session session, Format format, Destination out) {
    var request =
        ListCombinationsRequest.newBuilder()
            .setPageSize(shortening.limit())
            .setPageToken(pageToken)
            .setWitness(witness)
            .setWitnessAttributes(true)
            .addAllRanges(ranges)
            .setByPeriod(byPeriod)
            .setInvalid(invalid);
    if (shard != null) {
      Matcher parts = Pattern.compile("([0-9]{1,9})/([0-9]{1,9})").matcher(shard);
      if (!parts.matches()) {
        throw Failure.badInput("--shard: '" + shard + "' is not of the form 3/16");
      }
      request
          .getShardBuilder()
          .setNumber(Integer.parseInt(parts.group(1)))
          .setCount(Integer.parseInt(parts.group(2)));
    }
    Progress progress = session.progress();
    try (Rows rows =
        session.onModel(
            model,
            "listing",
            reference ->
                session.client().list(request.setQuery(query.setModel(reference)).build()))) {
      progress.warnOf(rows.header().getModel());
      if (shortening.limit() == 0 && pageToken.isEmpty()) {
        progress.expect(rows.header().getTotalCount());
      }
      progress.beforeAnswer();
      if (format.isDocument()) {
        Pages.write(
            new Page(
                Fact.ofQuery(rows.header().getModel(), query.getFilter(), part()),
                Cursors.table(title(), rows)),
            format,
            out);
      } else {
        new RowWriter(rows, part(), format, out).writeAll(progress::rows);
      }
      if (!out.isAbandoned()) {
        if (rows.trailer().getRowCount() == 0 && !invalid && part().isEmpty()) {
          noteEmptyAnswer(session);
        }
        if (stats) {
          progress.say("rows: " + rows.trailer().getRowCount());
        }
        report(session, rows.trailer().getStatistics());
        if (!rows.trailer().getComplete()) {
          progress.say(Cursors.cutNotice(rows));
        }
      }
    }
  }

  /** What a document or JSON must say if it is only a part of the listing. */
  private List<Fact> part() {
    List<Fact> facts = new ArrayList<>();
    if (shard != null) {
      facts.add(new Fact("shard", "shard", Entry.of(shard)));
    }
    if (!pageToken.isEmpty()) {
      facts.add(new Fact("pageToken", "", Entry.of(pageToken)));
      facts.add(new Fact("", "part", Entry.of("the rows after page token " + pageToken)));
    }
    return facts;
  }

  private String title() {
    return invalid ? "Invalid combinations" : "Valid combinations";
  }
}

package dev.variscope.cli.command;

import dev.variscope.cli.input.InputFiles;
import dev.variscope.cli.output.Cursors;
import dev.variscope.cli.output.Destination;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Progress;
import dev.variscope.cli.session.Session;
import dev.variscope.client.Findings;
import dev.variscope.documents.Fact;
import dev.variscope.documents.FindingTable;
import dev.variscope.documents.Format;
import dev.variscope.v1.CoverCombinationsRequest;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.Query;
import dev.variscope.v1.UnbuildableDesign;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Hold a table of designs against the valid combinations of a scope.",
      "Lists the combinations that no design covers, and the designs that match none. Exits with 1 if there are any."
    },
    footer =
        "  variscope cover testdata/truck.vs --scope cab,engine --designs testdata/truck-mounts.csv")
final class CoverCommand extends ScopedCommand {
  @Option(
      names = "--designs",
      order = 3,
      required = true,
      paramLabel = "FILE",
      description =
          "A table or workbook with a column for each variable of the scope. A cell is a value, a {set}, or empty for any. A column of another variable is a condition, and any other a label.")
  String file = "";

  @Option(
      names = "--overlaps",
      order = 18,
      description =
          "Also list the combinations that two or more designs cover, as a negative finding.")
  boolean overlaps;

  @Mixin RowOptions rows = new RowOptions();

  @Override
  Stream<@Nullable String> files() {
    return Stream.of(scope.scopeFile, file);
  }

  @Override
  int ask(Query.Builder query, Session session, Format format, Destination out) {
    requireScope(query, "cover");
    var request =
        CoverCombinationsRequest.newBuilder()
            .setTable(InputFiles.table(file))
            .setOverlaps(overlaps)
            .setCompact(rows.compact)
            .setLimit(rows.limit());
    Progress progress = session.progress();
    try (Findings findings =
        session.onModel(
            model,
            "covering",
            reference ->
                session.client().cover(request.setQuery(query.setModel(reference)).build()))) {
      FindingHeader header = findings.header();
      progress.warnOf(header.getModel());
      header.getWarningsList().forEach(progress::warn);
      // The columns of CSV are a contract, so there the designs are named on standard error.
      boolean inTable = format != Format.CSV;
      FindingTable table =
          Cursors.of(
              findings,
              finding -> {
                if (!inTable && finding.getDesignsCount() > 0) {
                  progress.say(file + ": overlapping: " + FindingTable.designs(finding));
                }
              });
      session.show(
          table.page(query.getFilter(), table.coverage(rows.compact, overlaps, inTable)),
          format,
          out);
      for (UnbuildableDesign design :
          inTable ? List.<UnbuildableDesign>of() : header.getUnbuildableList()) {
        progress.say(
            Stream.of(
                    file + ":" + design.getPlace().getLine(),
                    "unbuildable",
                    design.getPlace().getLabel(),
                    design.getReason())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": ")));
      }
      header.getNotesList().forEach(progress::note);
      if (!overlaps && !header.getOverlappingCount().equals("0")) {
        progress.note("--overlaps lists where designs overlap");
      }
      progress.say(Fact.line(FindingTable.summary(header)));
      report(session, header.getStatistics());
      return header.getNegative() ? Exit.NEGATIVE_FINDING : Exit.DONE;
    }
  }
}

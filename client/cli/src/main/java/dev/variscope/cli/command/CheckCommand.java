package dev.variscope.cli.command;

import dev.variscope.cli.output.Destination;
import dev.variscope.cli.output.ShortAnswers;
import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Session;
import dev.variscope.documents.Format;
import dev.variscope.v1.CanonicalRequest;
import dev.variscope.v1.CheckRequest;
import dev.variscope.v1.CheckResponse;
import dev.variscope.v1.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Say whether some product satisfies a condition, or each of a table of requests.",
      "Prints 'valid' (exit code 0) or 'invalid' (exit code 1). Without --where it says whether the"
          + " model has any product."
    },
    footer = {
      "  variscope check testdata/car.vs --where 'body = suv' --witness",
      "  variscope check testdata/car.vs --requests testdata/car-requests.csv"
    })
final class CheckCommand extends QueryCommand {
  @Option(
      names = "--requests",
      order = 11,
      paramLabel = "FILE",
      description =
          "Check each row of a table, separated by commas, semicolons, tabs or spaces. Its header"
              + " names variables, and an empty cell is no choice.")
  @Nullable String requests;

  @Option(
      names = "--label",
      order = 12,
      paramLabel = "NAME",
      description =
          "Carry this column of --requests through to the output. A familiar heading such as 'Order no' needs no flag. May be repeated.")
  List<String> labels = new ArrayList<>();

  @Option(
      names = "--explain",
      order = 13,
      description = "Say why each invalid row of --requests is so.")
  boolean explain;

  @Option(
      names = "--repair",
      order = 14,
      description =
          "Give the fewest changes for each invalid row of --requests. --where must hold after them.")
  boolean repair;

  @Option(names = "--witness", order = 22, description = "Show such a product.")
  boolean witness;

  @Override
  Stream<@Nullable String> files() {
    return Stream.of(requests);
  }

  private @Nullable TableCheck table;

  @Override
  int answer(Session session, Format format, Destination out) {
    int exit = super.answer(session, format, out);
    return table == null ? exit : table.exit();
  }

  @Override
  Verdict ask(Call call) {
    if (requests != null) {
      table = new TableCheck(this, call);
      return table.run(requests);
    }
    if (explain || repair) {
      throw Failure.badInput(
          "--explain and --repair need --requests; for one order there are the commands explain and repair");
    }
    if (!labels.isEmpty()) {
      throw Failure.badInput("--label needs --requests");
    }
    CheckResponse check =
        call.ask(
            "checking",
            (client, query) ->
                client.check(
                    CheckRequest.newBuilder()
                        .setQuery(query)
                        .setWitness(witness)
                        .setCanonize(stats)
                        .build()));
    ShortAnswers.check(check, call.format, call.out);
    if (check.hasCanonicalRequest()) {
      call.statistics.add("canonical request: " + text(check.getCanonicalRequest()));
    }
    call.add(check.getStatistics());
    return check.getVerdict();
  }

  private static String text(CanonicalRequest request) {
    return request.getAddedAsRule()
        ? "none; the condition is too rich, and was added to the model as a rule"
        : request.getFilter();
  }
}

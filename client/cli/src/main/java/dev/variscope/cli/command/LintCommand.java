package dev.variscope.cli.command;

import dev.variscope.cli.output.Destination;
import dev.variscope.documents.Sarif;
import dev.variscope.v1.Finding;
import dev.variscope.v1.LintRequest;
import dev.variscope.v1.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Find the values, rules and table rows of a model that are impossible or have no effect.",
      "Findings that share a cause stand together, the worst first. Exits with 1 on any, or on those of --fail-on."
    },
    footer = "  variscope lint testdata/truck.vs --fail-on no_product,dead_value")
final class LintCommand extends QueryCommand {

  @Option(
      names = "--fail-on",
      order = 3,
      split = ",",
      paramLabel = "KIND",
      description =
          "What makes the exit code 1: some of no_product, dead_value, false_optional, dead_row, idle_rule, redundant_rule; or any, or none. Default: any.")
  List<String> failOn = new ArrayList<>();

  @Option(
      names = "--sarif",
      order = 52,
      paramLabel = "FILE",
      description = "Also write the findings as SARIF, for a pull request.")
  @Nullable String sarif;

  @Option(names = "--brief", order = 20, description = "Leave out the causes. This is faster.")
  boolean brief;

  @Override
  Verdict ask(Call call) {
    List<Finding> all = new ArrayList<>();
    Verdict verdict =
        call.show(
            call.ask(
                "examining",
                (client, query) ->
                    client.lint(
                        LintRequest.newBuilder()
                            .setQuery(query)
                            .setBrief(brief)
                            .addAllFailOn(failOn)
                            .build())),
            all::add);
    if (sarif != null) {
      try (Destination file = file(sarif)) {
        file.print(Sarif.of(all));
        file.finish();
      }
    }
    return verdict;
  }
}

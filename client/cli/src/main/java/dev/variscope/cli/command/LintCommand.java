package dev.variscope.cli.command;

import dev.variscope.cli.output.Destination;
import dev.variscope.cli.output.TopicFindings;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Session;
import dev.variscope.client.Findings;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Format;
import dev.variscope.documents.Sarif;
import dev.variscope.v1.Finding;
import dev.variscope.v1.LintRequest;
import dev.variscope.v1.Query;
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
  private static final List<String> KINDS =
      List.of(
          "no_product",
          "dead_value",
          "false_optional",
          "dead_row",
          "idle_rule",
          "redundant_rule",
          "any",
          "none");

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
  int answer(Session session, Format format, Destination out) {
    for (String kind : failOn) {
      if (!KINDS.contains(kind)) {
        throw Failure.badInput("--fail-on: '" + kind + "' is not one of " + KINDS);
      }
    }
    Query.Builder query = query();
    List<Finding> all = new ArrayList<>();
    try (Findings findings =
        session.onModel(
            model,
            "examining",
            reference ->
                session
                    .client()
                    .lint(
                        LintRequest.newBuilder()
                            .setQuery(query.setModel(reference))
                            .setBrief(brief)
                            .build()))) {
      TopicFindings.show(findings, query.getFilter(), all::add, session, format, out);
    }
    if (sarif != null) {
      try (Destination file = file(sarif)) {
        file.print(Sarif.of(all));
        file.finish();
      }
    }
    // Without any product nothing else is looked for, so that fails whatever was asked.
    return all.stream()
            .anyMatch(
                finding ->
                    failOn.isEmpty()
                        || failOn.contains("any")
                        || failOn.contains(Entry.word(finding.getKind(), "KIND_"))
                        || (finding.getKind() == Finding.Kind.KIND_NO_PRODUCT
                            && !failOn.contains("none")))
        ? Exit.NEGATIVE_FINDING
        : Exit.DONE;
  }
}

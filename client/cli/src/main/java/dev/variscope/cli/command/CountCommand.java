package dev.variscope.cli.command;

import dev.variscope.cli.output.ShortAnswers;
import dev.variscope.v1.CountCombinationsRequest;
import dev.variscope.v1.CountCombinationsResponse;
import dev.variscope.v1.Verdict;
import picocli.CommandLine.Command;

@Command(
    description = {
      "Count the valid combinations of a scope, or all products.",
      "The count is exact, whatever its size. Without a scope it is the number of products."
    },
    footer = "  variscope count testdata/car.vs --scope body,transmission")
final class CountCommand extends ScopedCommand {

  @Override
  Verdict ask(Call call) {
    CountCombinationsResponse count =
        call.ask(
            "counting",
            (client, query) ->
                client.count(CountCombinationsRequest.newBuilder().setQuery(query).build()));
    ShortAnswers.count(count, call.format, call.out);
    call.add(count.getStatistics());
    return count.getVerdict();
  }
}

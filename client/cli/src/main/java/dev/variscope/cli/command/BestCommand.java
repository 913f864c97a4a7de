package dev.variscope.cli.command;

import dev.variscope.cli.session.Failure;
import dev.variscope.client.Products;
import dev.variscope.client.VariscopeException;
import dev.variscope.v1.FindBestRequest;
import dev.variscope.v1.Verdict;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Find the product with the least or greatest attribute, such as the cheapest.",
      "With a scope it ranks distinct combinations. The answer is proved; if the time runs out first, it is the best found and the exit code is 3. Exits with 1 if there is no product."
    },
    footer = "  variscope best testdata/truck.vs --minimize price --where 'cab = sleeper' --top 3")
final class BestCommand extends ScopedCommand {
  @Option(
      names = "--minimize",
      order = 3,
      paramLabel = "A",
      description =
          "The attribute, numeric variable or defined number that is to be least. Default: the objective of an XCSP model.")
  @Nullable String minimize;

  @Option(
      names = "--maximize",
      order = 4,
      paramLabel = "A",
      description = "The one that is to be greatest.")
  @Nullable String maximize;

  @Option(
      names = "--top",
      order = 20,
      paramLabel = "K",
      description = "Give the best K, best first. Default: 1.")
  int top = 1;

  @Option(
      names = "--budget",
      order = 21,
      paramLabel = "TIME",
      converter = Durations.class,
      description = "After this time, give the best found and a bound.")
  @Nullable Duration budget;

  @Override
  Verdict ask(Call call) {
    if ((minimize != null && maximize != null)
        || (minimize == null && maximize == null && call.describe().getObjective().isEmpty())) {
      throw Failure.badInput(
          "best needs either --minimize or --maximize, with an attribute such as price");
    }
    var request =
        FindBestRequest.newBuilder()
            .setAttribute(
                given("--minimize", "name", minimize) + given("--maximize", "name", maximize))
            .setMaximize(maximize != null)
            .setTop(positive("--top", top))
            .setBudget(Durations.message(budget));
    return call.show(
        call.<Products>ask(
            "optimising", (client, query) -> client.best(request.setQuery(query).build())));
  }

  @Override
  RuntimeException failure(VariscopeException e) {
    return e.field().equals("attribute")
        ? Failure.badField(maximize != null ? "--maximize" : "--minimize", e)
        : e;
  }
}

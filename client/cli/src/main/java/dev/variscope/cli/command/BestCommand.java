package dev.variscope.cli.command;

import dev.variscope.cli.output.Cursors;
import dev.variscope.cli.output.Destination;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Session;
import dev.variscope.client.Products;
import dev.variscope.client.VariscopeException;
import dev.variscope.documents.Format;
import dev.variscope.v1.FindBestRequest;
import dev.variscope.v1.ProductHeader;
import dev.variscope.v1.Query;
import java.time.Duration;
import java.util.Objects;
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
      description = "The attribute that is to be least.")
  @Nullable String minimize;

  @Option(
      names = "--maximize",
      order = 4,
      paramLabel = "A",
      description = "The attribute that is to be greatest.")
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
  int ask(Query.Builder query, Session session, Format format, Destination out) {
    if ((minimize == null) == (maximize == null)) {
      throw Failure.badInput(
          "best needs either --minimize or --maximize, with an attribute such as price");
    }

    var request =
        FindBestRequest.newBuilder()
            .setAttribute(Objects.requireNonNullElse(minimize, maximize))
            .setMaximize(maximize != null)
            .setTop(positive("--top", top))
            .setBudget(Durations.message(budget));
    try (Products best =
        session.onModel(
            model,
            "optimising",
            reference ->
                session.client().best(request.setQuery(query.setModel(reference)).build()))) {
      ProductHeader header = best.header();
      session.progress().warnOf(header.getModel());
      session.show(Cursors.of(best).page("Best products", query.getFilter(), true), format, out);
      if (header.getBound().isEmpty()) {
        session.progress().say("there is no such product; 'variscope explain' says why");
        return Exit.NEGATIVE_FINDING;
      }
      return header.getUnfinished().isEmpty() ? Exit.DONE : Exit.UNFINISHED;
    } catch (VariscopeException e) {
      throw e.field().equals("attribute")
          ? Failure.badField(maximize != null ? "--maximize" : "--minimize", e)
          : e;
    }
  }
}

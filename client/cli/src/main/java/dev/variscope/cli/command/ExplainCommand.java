package dev.variscope.cli.command;

import dev.variscope.cli.output.Conflict;
import dev.variscope.cli.output.Destination;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Session;
import dev.variscope.documents.ConflictTable;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.Format;
import dev.variscope.documents.Page;
import dev.variscope.v1.ExplainRequest;
import dev.variscope.v1.ExplainResponse;
import dev.variscope.v1.Query;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;

@Command(
    description = {
      "Say why a request is invalid, or why a model has no product.",
      "Shows choices and rules that conflict, none of which can be left out, and a smallest set of choices to give up. Exits with 1, or with 0 if the request is valid."
    },
    footer = "  variscope explain testdata/car.vs --where 'body = mini and engine = diesel'")
final class ExplainCommand extends QueryCommand {
  @Override
  int answer(Session session, Format format, Destination out) {
    Query.Builder query = query();
    var request = ExplainRequest.newBuilder();
    ExplainResponse why =
        session.onModel(
            model,
            "explaining",
            reference ->
                session.client().explain(request.setQuery(query.setModel(reference)).build()));
    session.progress().warnOf(why.getModel());
    if (format == Format.TABLE) {
      session.progress().beforeAnswer();
      Conflict.write(why, out);
    } else {
      Fact result =
          new Fact(
              "result",
              "result",
              why.getValid()
                  ? Entry.of("valid", Entry.Look.GOOD)
                  : Entry.of("invalid", Entry.Look.BAD));
      session.show(
          new Page(
              Fact.ofQuery(why.getModel(), query.getFilter(), List.of(result)),
              ConflictTable.of(why)),
          format,
          out);
    }
    if (stats) {
      session
          .progress()
          .say(String.format(Locale.ROOT, "time: %.3f s", session.progress().seconds()));
    }
    return why.getValid() ? Exit.DONE : Exit.NEGATIVE_FINDING;
  }
}

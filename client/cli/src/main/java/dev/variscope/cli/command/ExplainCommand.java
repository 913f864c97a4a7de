package dev.variscope.cli.command;

import dev.variscope.cli.output.Conflict;
import dev.variscope.documents.ConflictTable;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.Format;
import dev.variscope.documents.Page;
import dev.variscope.v1.ExplainRequest;
import dev.variscope.v1.ExplainResponse;
import dev.variscope.v1.Verdict;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    description = {
      "Say why a request is invalid, or why a model has no product.",
      "Shows choices and rules that conflict, none of which can be left out, and a smallest set of choices to give up. Exits with 1, or with 0 if the request is valid."
    },
    footer = "  variscope explain testdata/car.vs --where 'body = mini and engine = diesel'")
final class ExplainCommand extends QueryCommand {

  @Override
  Verdict ask(Call call) {
    ExplainResponse why =
        call.ask(
            "explaining",
            (client, query) -> client.explain(ExplainRequest.newBuilder().setQuery(query).build()));
    if (call.format == Format.TABLE) {
      Conflict.write(why, call.out);
    } else {
      Fact result =
          new Fact(
              "result",
              "result",
              why.getValid()
                  ? Entry.of("valid", Entry.Look.GOOD)
                  : Entry.of("invalid", Entry.Look.BAD));
      call.show(
          new Page(
              Fact.ofReply(why.getModel(), why.getVerdict(), List.of(result)),
              ConflictTable.of(why)));
    }
    return why.getVerdict();
  }
}

package dev.variscope.cli.command;

import dev.variscope.cli.output.Destination;
import dev.variscope.cli.output.ShortAnswers;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Session;
import dev.variscope.documents.Format;
import dev.variscope.v1.CountCombinationsRequest;
import dev.variscope.v1.CountCombinationsResponse;
import dev.variscope.v1.Query;
import picocli.CommandLine.Command;

@Command(
    description = {
      "Count the valid combinations of a scope, or all products.",
      "The count is exact, whatever its size. Without a scope it is the number of products."
    },
    footer = "  variscope count testdata/car.vs --scope body,transmission")
final class CountCommand extends ScopedCommand {
  @Override
  int ask(Query.Builder query, Session session, Format format, Destination out) {
    var request = CountCombinationsRequest.newBuilder();
    CountCombinationsResponse count =
        session.onModel(
            model,
            "counting",
            reference ->
                session.client().count(request.setQuery(query.setModel(reference)).build()));
    session.progress().beforeAnswer();
    ShortAnswers.count(count.getModel(), count.getCount(), format, out);
    count.getNotesList().forEach(session.progress()::note);
    if (count.getCount().equals("0")) {
      noteEmptyAnswer(session);
    }
    session.progress().warnOf(count.getModel());
    report(session, count.getStatistics());
    return Exit.DONE;
  }
}

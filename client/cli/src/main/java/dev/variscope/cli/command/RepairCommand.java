package dev.variscope.cli.command;

import dev.variscope.cli.output.Conflict;
import dev.variscope.cli.output.Destination;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Session;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.Format;
import dev.variscope.documents.Page;
import dev.variscope.documents.RepairTable;
import dev.variscope.v1.Query;
import dev.variscope.v1.RepairRequest;
import dev.variscope.v1.RepairResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Find the fewest changes that make an order valid.",
      "The order is the parts of --where that 'and' joins. Exits with 1 if a change is needed, or if none helps."
    },
    footer =
        "  variscope repair testdata/truck.vs --where 'cab = low_entry and engine = D16 and fridge' --keep 'engine = D16'")
final class RepairCommand extends QueryCommand {
  @Option(
      names = "--keep",
      order = 11,
      paramLabel = "EXPR",
      description = "A condition that must hold, such as the choices that may not change.")
  @Nullable String keep;

  @Option(
      names = "--minimize",
      order = 12,
      paramLabel = "A",
      description = "Among repairs of one size, prefer the least of this attribute.")
  String minimize = "";

  @Option(
      names = "--top",
      order = 20,
      paramLabel = "K",
      description = "Give up to K alternatives, best first. Default: 1.")
  int top = 1;

  @Override
  int answer(Session session, Format format, Destination out) {
    if (where == null) {
      throw Failure.badInput(
          "repair needs the order as --where; check --requests --repair takes a table of them");
    }
    if (keep != null && keep.isBlank()) {
      throw Failure.badInput("--keep: the condition is empty");
    }

    Query.Builder query = query();
    var request =
        RepairRequest.newBuilder()
            .setKeep(keep == null ? "" : keep)
            .setMinimize(minimize)
            .setTop(positive("--top", top));
    RepairResponse response =
        session.onModel(
            model,
            "repairing",
            reference ->
                session.client().repair(request.setQuery(query.setModel(reference)).build()));
    session.progress().warnOf(response.getModel());
    boolean valid = !response.hasConflict() && response.getRepairs(0).getChangesCount() == 0;
    String result = valid ? "valid" : response.hasConflict() ? "no repair" : "invalid";
    if (response.hasConflict() && format == Format.TABLE) {
      session.progress().beforeAnswer();
      Conflict.write(response.getConflict(), out);
    } else {
      session.show(
          new Page(
              Fact.ofQuery(
                  response.getModel(),
                  query.getFilter(),
                  List.of(new Fact("result", "result", Entry.of(result)))),
              RepairTable.of(response, top > 1)),
          format,
          out);
    }
    if (response.hasConflict()) {
      session
          .progress()
          .say(
              "no repair: "
                  + (response.getConflict().getChoicesCount() == 0
                      ? "the model has no product"
                      : "no product has "
                          + String.join(" and ", response.getConflict().getChoicesList())
                          + ", which is to be kept"));
    } else if (valid) {
      session.progress().say("the order is valid");
    }
    return valid ? Exit.DONE : Exit.NEGATIVE_FINDING;
  }
}

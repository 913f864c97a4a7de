package dev.variscope.cli.command;

import dev.variscope.cli.output.Conflict;
import dev.variscope.cli.session.Failure;
import dev.variscope.documents.Format;
import dev.variscope.documents.RepairTable;
import dev.variscope.v1.RepairRequest;
import dev.variscope.v1.RepairResponse;
import dev.variscope.v1.Verdict;
import java.util.ArrayList;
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
      names = "--fixed",
      order = 11,
      split = ",",
      paramLabel = "A,B",
      description = "The variables whose choices may not change.")
  List<String> fixed = new ArrayList<>();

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
  Verdict ask(Call call) {
    if (where == null) {
      throw Failure.badInput(
          "repair needs the order as --where; check --orders --repair takes a table of them");
    }

    var request =
        RepairRequest.newBuilder()
            .addAllFixed(fixed)
            .setKeep(given("--keep", "condition", keep))
            .setMinimize(minimize)
            .setTop(positive("--top", top));
    RepairResponse response =
        call.ask("repairing", (client, query) -> client.repair(request.setQuery(query).build()));
    if (response.hasConflict() && call.format == Format.TABLE) {
      Conflict.write(response.getConflict(), call.out);
    } else {
      call.show(RepairTable.page(response, top > 1));
    }
    return response.getVerdict();
  }
}

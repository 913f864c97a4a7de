package dev.variscope.service.query;

import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.RepairTable;
import dev.variscope.documents.Table;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.call.Messages;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.Answer;
import dev.variscope.v1.RequestColumns;
import dev.variscope.v1.RequestRow;
import dev.variscope.v1.TableFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A checked order book: the orders that are not valid, each with its reason and its repair. */
public record Orders(
    int count, List<String> columns, List<List<Entry>> faulty, List<String> warnings) {
  public static Orders check(
      Question question, TableFile file, String field, Cancellation cancellation) {
    List<String> warnings = new ArrayList<>();
    OrderTable table = OrderTable.of(question.model(), file, field, warnings::add, cancellation);
    question.anyDayWarning(RowChecker.ANY_DAY).ifPresent(warnings::add);
    RowChecker checker =
        new RowChecker(
            question,
            RequestColumns.newBuilder()
                .addAllVariables(Messages.names(table.variables(), question.model()))
                .setExplain(true)
                .setRepair(true)
                .build());
    List<List<Entry>> faulty = new ArrayList<>();
    for (OrderTable.Row row : table.rows()) {
      Answer answer =
          checker.answer(RequestRow.newBuilder().addAllCells(row.cells()).build(), cancellation);
      if (answer.getResult() != Answer.Result.RESULT_VALID) {
        faulty.add(
            Stream.concat(
                    Stream.of(
                        Entry.number(row.line()),
                        Entry.of(Entry.word(answer.getResult(), "RESULT_"), Entry.Look.BAD)),
                    Stream.of(
                            row.labels(),
                            List.of(answer.getReason() + answer.getError()),
                            RepairTable.cells(answer))
                        .flatMap(List::stream)
                        .map(Entry::orNone))
                .toList());
      }
    }
    List<String> columns = new ArrayList<>(List.of("line", "result"));
    Stream.concat(table.labelNames().stream(), Stream.of("reason", "changes", "repair"))
        .forEach(name -> columns.add(Table.beside(columns, name)));
    return new Orders(table.rows().size(), columns, faulty, warnings);
  }

  public Table table() {
    return Table.of("Orders that are not valid", columns, faulty);
  }

  public List<Fact> summary() {
    return List.of(
        new Fact("orderCount", "orders", Entry.number(count)),
        new Fact("faultyCount", "not valid", Entry.number(faulty.size())));
  }
}

package dev.variscope.service.query;

import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.Page;
import dev.variscope.documents.RepairTable;
import dev.variscope.documents.Table;
import dev.variscope.engine.format.OrderList;
import dev.variscope.engine.question.orders.CheckOrders;
import dev.variscope.service.catalog.Asked;
import dev.variscope.v1.Answer;
import dev.variscope.v1.TableFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A checked order book: the orders that are not valid, each with its reason and its repair. */
public record FaultyOrders(int count, List<String> columns, List<List<Entry>> rows) {
  public static FaultyOrders of(Asked asked, TableFile file, String field) {
    OrderList book = asked.orders(file, field);
    RowChecker checker =
        new RowChecker(asked, new CheckOrders(asked.context, book.variables(), false, true, true));
    List<List<Entry>> faulty = new ArrayList<>();
    for (var order : book.rows()) {
      Answer answer = checker.answer(order.cells());
      if (answer.getResult() != Answer.Result.RESULT_VALID) {
        faulty.add(
            Stream.concat(
                    Stream.of(
                        Entry.number(order.line()),
                        Entry.of(Entry.word(answer.getResult(), "RESULT_"), Entry.Look.BAD)),
                    Stream.of(
                            order.labels(),
                            List.of(answer.getReason() + answer.getError()),
                            RepairTable.cells(answer))
                        .flatMap(List::stream)
                        .map(Entry::orNone))
                .toList());
      }
    }
    List<String> columns = new ArrayList<>(List.of("line", "result"));
    Stream.concat(book.labelNames().stream(), Stream.of("reason", "changes", "repair"))
        .forEach(name -> columns.add(Table.beside(columns, name)));
    return new FaultyOrders(book.rows().size(), columns, faulty);
  }

  public static Page page(Asked asked, TableFile file) {
    FaultyOrders orders = of(asked, file, "table.content");
    return new Page(
        Fact.ofReply(asked.version(), asked.verdict(!orders.rows.isEmpty()), orders.summary()),
        orders.table());
  }

  public Table table() {
    return Table.of("Orders that are not valid", columns, rows);
  }

  public List<Fact> summary() {
    return List.of(
        new Fact("orderCount", "orders", Entry.number(count)),
        new Fact("faultyCount", "not valid", Entry.number(rows.size())));
  }
}

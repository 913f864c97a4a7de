package dev.variscope.engine.format;

import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.format.table.TableReader;
import dev.variscope.engine.format.table.TableRow;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * All filled rows of an order book, with its columns resolved.
 *
 * @param variables the variable of each cell of a row
 * @param places tells where a row stands
 */
public record OrderList(
    List<Integer> variables,
    List<String> labelNames,
    List<OrderBook.Order> rows,
    Function<OrderBook.Order, Place> places) {
  public static final OrderList NONE =
      new OrderList(List.of(), List.of(), List.of(), order -> Place.of(""));

  /**
   * Reads separated text or a workbook.
   *
   * @throws InputException for an unknown column, or at the first row that cannot be read
   */
  public static OrderList read(
      String fileName, byte[] content, Model model, Consumer<String> warnings) {
    return TableReader.read(
        fileName,
        content,
        text -> !Matching.variables(model, text).isEmpty(),
        warnings,
        (table, diagnostics) -> {
          OrderBook book = new OrderBook(table, model, List.of());
          List<Integer> variables = book.variables(model);
          List<OrderBook.Order> rows = new ArrayList<>();
          for (OrderBook.Order order = book.next(); order != null; order = book.next()) {
            ReadingCosts.hold(
                400
                    + 100L
                        * new TableRow(order.line(), order.cells(), order.fault())
                            .cellsOrThrow()
                            .size());
            if (!order.isBlank()) {
              rows.add(order);
            }
          }
          return new OrderList(variables, book.labelNames(), rows, book::place);
        });
  }
}

package dev.variscope.engine.format;

import dev.variscope.engine.format.input.Heading;
import dev.variscope.engine.format.input.Lookup;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.format.table.TableReader;
import dev.variscope.engine.format.table.TableRow;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table of orders or of built products, which is read row by row and only once. A column is a
 * label or names a variable, and an empty cell is no choice.
 */
public final class OrderBook {
  /**
   * One row.
   *
   * @param line where it starts in the file, counted from 1
   * @param cells one for each of the {@link #variableNames}; none if the row has a fault
   * @param fault why the row cannot be read, after its place; or empty
   */
  public record Order(long line, List<String> labels, List<String> cells, String fault) {
    public boolean isBlank() {
      return fault.isEmpty()
          && cells.stream().allMatch(String::isEmpty)
          && labels.stream().allMatch(String::isEmpty);
    }
  }

  private final TableReader table;
  private final List<Integer> labels = new ArrayList<>();
  private final List<Integer> variables = new ArrayList<>();

  OrderBook(TableReader table, Model model, List<String> labelNames) {
    this.table = table;
    List<String> keys = table.names().stream().map(Matching::key).toList();
    for (String label : labelNames) {
      if (!keys.contains(Matching.key(label))) {
        throw new InputException(
            table.placeOfName(0),
            "the table has no column "
                + Spelling.quote(label)
                + Spelling.suggestion(label, table.names(), ""));
      }
    }
    List<String> wanted = labelNames.stream().map(Matching::key).toList();
    for (int at = 0; at < keys.size(); at++) {
      String name = table.names().get(at);
      boolean familiar =
          Matching.variables(model, name).isEmpty()
              && (Heading.of(name) != null || Lookup.attribute(model, name) != null);
      (familiar || wanted.contains(keys.get(at)) ? labels : variables).add(at);
    }
  }

  /**
   * Reads up to the header of separated text or a workbook. The caller closes the stream.
   *
   * @param model only the names of its variables and attributes are used
   * @param labelNames the headings of labels that are not familiar
   */
  public static OrderBook open(
      String fileName,
      InputStream content,
      Model model,
      List<String> labelNames,
      Consumer<String> warnings)
      throws IOException {
    return new OrderBook(
        TableReader.open(
            fileName, content, text -> !Matching.variables(model, text).isEmpty(), warnings),
        model,
        labelNames);
  }

  public List<String> variableNames() {
    return variables.stream().map(table.names()::get).toList();
  }

  public List<String> labelNames() {
    return labels.stream().map(table.names()::get).toList();
  }

  /** Returns the variable of each cell of an order. */
  public List<Integer> variables(Model model) {
    if (variables.isEmpty()) {
      throw new InputException(table.placeOfName(0), "the header names no variable");
    }
    return Names.columns(model, variableNames(), this::placeOfName);
  }

  /** Returns the next row, or null after the last. */
  public @Nullable Order next() {
    TableRow row = table.next();
    if (row == null) {
      return null;
    }
    List<String> cells = row.cells();
    return new Order(
        row.line(),
        labels.stream().map(at -> cells.isEmpty() ? "" : cells.get(at)).toList(),
        labels.isEmpty() || cells.isEmpty() ? cells : variables.stream().map(cells::get).toList(),
        row.fault());
  }

  /** Returns where one of the {@link #variableNames} stands. */
  public Place placeOfName(int cell) {
    return table.placeOfName(variables.get(cell));
  }

  public Place place(Order order) {
    return table.placeOfCell(order.line, 0);
  }

  public Place place(Order order, int cell) {
    return table.placeOfCell(order.line, variables.get(cell));
  }
}

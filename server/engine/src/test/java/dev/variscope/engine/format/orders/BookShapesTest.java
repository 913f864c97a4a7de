package dev.variscope.engine.format.orders;

import static dev.variscope.engine.control.Cancellation.NEVER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.engine.format.ColumnRoles;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.format.OrderBook;
import dev.variscope.engine.format.Unlisted;
import dev.variscope.engine.format.table.RowsAhead;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.orders.CountDemand;
import dev.variscope.engine.question.orders.Demand;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An order book says the same in every shape, or is refused where it is unclear. */
class BookShapesTest {
  private static final Model MODEL =
      Models.read(
          "m.vs",
          """
          variable size: small, large
          variable colour: red, blue
          options Extras: F10, G20, R40
          rule Guard: F10 -> G20
          default R40 = true when size = large
          """
              .getBytes(UTF_8));
  private static final List<String> OPTIONS = List.of("F10", "G20", "R40");

  private record Sale(String number, int units, String size, String colour, List<String> options) {
    boolean has(String option) {
      return options.contains(option) || (option.equals("R40") && size.equals("large"));
    }

    String marks(String mark, String unmarked) {
      return OPTIONS.stream()
          .map(option -> options.contains(option) ? mark : option.equals("R40") ? "" : unmarked)
          .collect(Collectors.joining(";"));
    }
  }

  private enum Shape {
    COLUMNS("size;colour;F10;G20;R40"),
    MARKS("size;colour;F10;G20;R40"),
    CODES("size;colour;Extras"),
    ONLY_CODES("Option codes"),
    SEVERAL_ROWS("size;colour;Options"),
    LONG("Characteristic;Value");

    final String headings;

    Shape(String headings) {
      this.headings = headings;
    }

    /** Returns the cells under the headings, for each row of a sale. */
    List<String> rows(Sale sale, Random random) {
      String separator = List.of(" ", ",", ", ", "+", " + ").get(random.nextInt(5));
      String codes = String.join(separator, sale.options);
      String both = sale.size + ";" + sale.colour + ";";
      return switch (this) {
        case COLUMNS -> List.of(both + sale.marks("yes", "no"));
        case MARKS -> List.of(both + sale.marks("X", ""));
        case CODES -> List.of(both + codes);
        case ONLY_CODES -> List.of(sale.size + separator + sale.colour + " " + codes);
        case SEVERAL_ROWS ->
            Stream.concat(
                    Stream.of(sale.size + ";;", ";" + sale.colour + ";"),
                    sale.options.stream().map(option -> ";;" + option))
                .toList();
        case LONG -> List.of("size;" + sale.size, "Extras;" + codes, "colour;" + sale.colour);
      };
    }
  }

  @Test
  void everyShapeGivesTheDemandOfItsSales() {
    try (Engine engine = Engine.load(MODEL, NEVER)) {
      for (int seed = 0; seed < 40; seed++) {
        Random random = new Random(seed);
        List<Sale> sales = sales(random);
        for (Shape shape : Shape.values()) {
          String text = book(sales, shape, random);
          assertThat(demand(engine, text)).as(text).isEqualTo(expectedDemand(sales));
        }
      }
    }
  }

  private static List<Sale> sales(Random random) {
    List<Sale> sales = new ArrayList<>();
    sales.add(new Sale("S0", 1, "small", "red", List.of("G20")));
    for (int count = random.nextInt(12); count > 0; count--) {
      sales.add(
          new Sale(
              "S" + sales.size(),
              1 + random.nextInt(9),
              random.nextBoolean() ? "small" : "large",
              random.nextBoolean() ? "red" : "blue",
              OPTIONS.stream().filter(option -> random.nextBoolean()).toList()));
    }
    return sales;
  }

  /** Writes the sales among empty rows, cancelled orders and subtotals. */
  private static String book(List<Sale> sales, Shape shape, Random random) {
    String noChoice = shape.headings.replaceAll("[^;]", "");
    StringBuilder text = new StringBuilder("Order no;Status;Qty;" + shape.headings + "\n");
    int subtotal = 0;
    for (Sale sale : sales) {
      write(text, sale.number + ";open;" + sale.units + ";", shape.rows(sale, random), random);
      subtotal += sale.units;
      switch (random.nextInt(6)) {
        case 0 -> text.append(";;;" + noChoice + "\n");
        case 1 ->
            write(text, "C" + sale.number + ";cancelled;50;", shape.rows(sale, random), random);
        case 2 -> text.append("Subtotal north;;" + subtotal + ";" + noChoice + "\n");
        default -> {}
      }
    }
    return text + (random.nextBoolean() ? "Total" : "") + ";;" + subtotal + ";" + noChoice + "\n";
  }

  private static void write(StringBuilder text, String labels, List<String> rows, Random random) {
    String later = random.nextBoolean() ? labels : ";;;";
    for (int row = 0; row < rows.size(); row++) {
      text.append(row == 0 ? labels : later).append(rows.get(row)).append('\n');
    }
  }

  private static Map<String, Long> expectedDemand(List<Sale> sales) {
    Map<String, Long> units = new TreeMap<>();
    for (Sale sale : sales) {
      if (!sale.has("F10") || sale.has("G20")) {
        List<String> choices =
            new ArrayList<>(List.of("size=" + sale.size, "colour=" + sale.colour));
        OPTIONS.forEach(option -> choices.add(option + "=" + sale.has(option)));
        choices.forEach(choice -> units.merge(choice, (long) sale.units, Long::sum));
      }
    }
    return units;
  }

  private static Map<String, Long> demand(Engine engine, String text) {
    OrderBook book = open(text, Unlisted.STANDARD);
    var question =
        new CountDemand(
            Context.of(MODEL),
            book.variables(MODEL),
            false,
            List.of(),
            List.of(),
            CountDemand.By.ALL);
    Demand demand = engine.ask(question, NEVER);
    for (OrderBook.Order order : orders(book).toList()) {
      assertThat(demand.add(order).faults()).as(text).isEmpty();
    }
    Map<String, Long> units = new TreeMap<>();
    for (Demand.Row row : demand.result(100, false).rows()) {
      units.put(String.join("=", row.cells()), Long.valueOf(row.quantity().toString()));
    }
    units.values().removeIf(count -> count == 0);
    return units;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          Order no;Qty;size/A;2;small/B;3;large/C;5;~2 small/3 large/o.csv:4:1: it is unclear
          Order no;Qty;size/C;5;/A;2;small/B;3;large~o.csv:2:1: it is unclear/2 small/3 large
          Order no;Qty;size/A;2;small/B;3;large/C;4;~2 small/3 large/4
          Order no;Qty;size/A;2;small/;2;/Total;3;large~2 small/3 large
          Order no;Customer;Qty;size/A;Total Oil;2;~o.csv:2:1: it is unclear
          Qty;size;colour/2;small;/;;red~2 small/red
          Order no;Qty;size;colour/A;2;small;/A;3;;red~o.csv:3:2: the row continues the order in line 2
          Order no;Status;size/A;cancelled;small/;;large~o.csv:3:1: it is unclear whether this row is withdrawn
          Order no;F10;G20/A;X;/B;;X/Total;1;1~X false/false X
          Order no;Characteristic;Value/A;size;small/A;size;large~o.csv:3:3: the order has both
          Order no;Characteristic;Value/A;size;small/B;size;large/A;colour;red~small/large/o.csv:4:1: the order "A" has rows further up
          Order no;size;Extras/A;small;large/B;;F11~o.csv:2:3: the order has both/o.csv:3:3: unknown option code "F11"
          Qty;size/2.000;small/1.234;large~2000 small/1234 large
          """)
  void tellsOrdersFromTotalsAndRefusesUnclearRows(String book, String expected) {
    List<String> orders = texts(book.replace('/', '\n'), Unlisted.STANDARD);
    assertThat(orders)
        .zipSatisfy(
            List.of(expected.split("/")),
            (order, start) ->
                assertThat(order.contains(": ") ? order.substring(0, start.length()) : order)
                    .isEqualTo(start));
  }

  @Test
  void theSettingDecidesOnUnlistedOptions() {
    String book = "Extras\nG20\n";
    assertThat(texts(book, Unlisted.STANDARD)).containsExactly("false true");
    assertThat(texts(book, Unlisted.OPEN)).containsExactly("true");
    assertThat(texts(book, Unlisted.NO)).containsExactly("false true false");
  }

  @Test
  void aRowBeyondTheWindowMustNotContradictAColumnOfMarks() {
    String row = "a".repeat(1000) + ";X\n";
    String book = "Remarks;G20\n" + row.repeat(RowsAhead.WINDOW_BYTES / 1000) + "b;\nc;no\n";
    List<String> orders = texts(book, Unlisted.STANDARD);
    assertThat(orders.get(orders.size() - 2)).isEqualTo("false");
    assertThat(orders.get(orders.size() - 1)).contains("\"no\" does not fit its column");
  }

  @Test
  void anUnknownColumnOfCodesIsToldItsRole() {
    assertThatThrownBy(() -> open("Order no;size;Kit\nA;small;F10 G20\n", Unlisted.STANDARD))
        .hasMessageContaining("give it the role \"codes\"");
  }

  /** Returns for each order its fault, or its quantity and filled cells. */
  private static List<String> texts(String book, Unlisted unlisted) {
    List<String> texts = new ArrayList<>();
    for (OrderBook.Order order : orders(open(book, unlisted)).toList()) {
      String cells = order.quantity() + " " + String.join(" ", order.cells());
      texts.add(order.fault().isEmpty() ? cells.strip().replaceAll(" +", " ") : order.fault());
    }
    return texts;
  }

  private static Stream<OrderBook.Order> orders(OrderBook book) {
    return Stream.generate(book::next).takeWhile(Objects::nonNull);
  }

  private static OrderBook open(String text, Unlisted unlisted) {
    var content = new ByteArrayInputStream(text.getBytes(UTF_8));
    return OrderBook.open("o.csv", content, MODEL, new ColumnRoles(Map.of(), unlisted), note -> {});
  }
}

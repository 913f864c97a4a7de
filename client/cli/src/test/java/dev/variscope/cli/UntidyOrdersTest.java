package dev.variscope.cli;

import static dev.variscope.engine.control.Cancellation.NEVER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.variscope.client.Variscope;
import dev.variscope.engine.format.ColumnRoles;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.format.OrderBook;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.orders.CountDemand;
import dev.variscope.engine.question.orders.Demand;
import dev.variscope.service.NetworkServer;
import dev.variscope.service.Settings;
import dev.variscope.service.store.Store;
import dev.variscope.service.web.WebServer;
import dev.variscope.v1.ChangedOrder;
import dev.variscope.v1.CountDemandRequest;
import dev.variscope.v1.CountDemandResponse;
import dev.variscope.v1.DiffOrdersRequest;
import dev.variscope.v1.DiffOrdersResponse;
import dev.variscope.v1.DocumentFormat;
import dev.variscope.v1.Note;
import dev.variscope.v1.Outcome;
import dev.variscope.v1.Query;
import dev.variscope.v1.TableFile;
import dev.variscope.v1.WriteTableRequest;
import dev.variscope.v1.WriteTableResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One untidy order book gives the same rows, numbers and notes on every way. */
@Timeout(60)
class UntidyOrdersTest {
  private static final String MODEL =
      """
      variable cab: day, high
      variable axles: 4x2, 6x4
      rule R from 2027-06-01: cab = high -> axles = 6x4
      """;
  private static final String BOOK =
      """
      Order no,Build date,Qty,cab,axles
      A,2027-01-04,2,day,4x2
      ,,,,
      B,2027-07-01,3,high,4x2
      C,2027-07-01
      D,,5,high,6x4
      E,2027-07-02,7,hihg,6x4
      Total,,17,,
      F,2027-07-03,11,day,6x4
      """;
  private static final List<String> RATES =
      List.of("cab,day,13", "cab,high,5", "axles,4x2,2", "axles,6x4,16");
  private static final List<String> OF_THE_READER =
      List.of(
          "o.csv:3:1: this and any other row of empty cells is no order",
          "o.csv:8:1: the row is taken for a total, and left out");
  private static final String UNDATED =
      "o.csv:6:1: this and any other order without a day is judged on any day";
  private static final String SHORT = "o.csv:5:3: the row has 2 cells, but the header has 5";

  @TempDir static Path folder;
  @AutoClose private static NetworkServer server;
  @AutoClose private static WebServer web;
  @AutoClose private static Variscope client;
  private static Path book;

  @BeforeAll
  static void start() throws IOException {
    server = new NetworkServer(Settings.loopback(Store.inFolder(folder)));
    web = new WebServer(server, 0, Set.of());
    client = Variscope.connect(server.address());
    client.push("m", Files.writeString(folder.resolve("m.vs"), MODEL));
    book = Files.writeString(folder.resolve("o.csv"), BOOK);
  }

  @Test
  void theLibraryLeavesOutEmptyRowsAndTotals() {
    Model model = Models.read("m.vs", MODEL.getBytes(UTF_8));
    List<String> warnings = new ArrayList<>();
    var content = new ByteArrayInputStream(BOOK.getBytes(UTF_8));
    OrderBook orders = OrderBook.open("o.csv", content, model, new ColumnRoles(), warnings::add);
    var question =
        new CountDemand(
            Context.of(model),
            orders.variables(model),
            true,
            List.of(),
            List.of(),
            CountDemand.By.ALL);
    try (Engine engine = Engine.load(model, NEVER)) {
      Demand demand = engine.ask(question, NEVER);
      List<String> results = new ArrayList<>();
      for (var order = orders.next(); order != null; order = orders.next()) {
        results.add(order.number() + " " + demand.add(order).valid());
      }
      assertThat(results)
          .containsExactly("1 true", "3 false", "4 false", "5 true", "6 false", "7 true");
      assertThat(demand.result(1, false).rows())
          .map(row -> String.join(",", row.cells()) + "," + row.quantity())
          .isEqualTo(RATES);
    }
    assertThat(warnings).isEqualTo(OF_THE_READER);
  }

  @Test
  void demandIsTheSameInTheCommandOverGrpcAndAtTheGateway() throws Exception {
    var request = CountDemandRequest.newBuilder().setQuery(query()).setOrders(table()).build();
    CountDemandResponse reply = client.demand(request);
    assertThat(reply.getRowsList())
        .map(row -> String.join(",", row.getCellsList()) + "," + row.getQuantity())
        .isEqualTo(RATES);
    assertThat(reply.getUnitCount()).isEqualTo(18);
    assertThat(reply.getFaultyCount()).isEqualTo(3);
    assertThat(reply.getVerdict().getOutcome()).isEqualTo(Outcome.OUTCOME_NEGATIVE);
    List<String> notes = reply.getVerdict().getNotesList().stream().map(Note::getText).toList();
    assertThat(notes).containsAll(OF_THE_READER).contains(UNDATED, SHORT);
    assertThat(notes).anyMatch(note -> note.startsWith("o.csv:4:1: order 3 (B) is invalid: "));

    var posted = CountDemandResponse.newBuilder();
    JsonFormat.parser().merge(post("QueryService/CountDemand", request), posted);
    assertThat(posted.build()).isEqualTo(reply);

    Run run = command("demand", "--format", "csv");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).contains(RATES);
    List<String> told =
        run.err().lines().map(line -> line.replaceFirst("^(note|warning): ", "")).toList();
    assertThat(told.subList(0, told.size() - 1)).containsExactlyInAnyOrderElementsOf(notes);
    assertThat(told.get(told.size() - 1)).startsWith("orders 6, valid 3, invalid 1, errors 2; ");
  }

  @Test
  void checkAndCompleteGiveTheOrdersTheSameNumbers() {
    assertThat(command("check", "--format", "csv").out().lines().skip(1))
        .map(line -> line.replaceFirst("^(\\d+,\\w+),.*", "$1"))
        .containsExactly("1,valid", "3,invalid", "4,error", "5,valid", "6,error", "7,valid");
    Run complete = command("complete", "--format", "csv");
    assertThat(complete.out().lines().skip(1).map(line -> line.split(",", -1)[0]).distinct())
        .containsExactly("1", "5", "7");
    assertThat(complete.err()).contains(OF_THE_READER).contains(UNDATED, SHORT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "md"})
  void aSavedCheckIsWhatTheCommandWrites(String format) throws Exception {
    var request =
        WriteTableRequest.newBuilder()
            .setFormat(
                DocumentFormat.valueOf("DOCUMENT_FORMAT_" + format.toUpperCase(Locale.ROOT)));
    request.getOrdersBuilder().setQuery(query()).setTable(table());
    String written = command("check", "--explain", "--repair", "--format", format).out();
    assertThat(written).contains("is ruled out by");

    List<ByteString> chunks = new ArrayList<>();
    client.write(request.build(), chunks::add);
    assertThat(ByteString.copyFrom(chunks).toStringUtf8()).isEqualTo(written);

    var posted = WriteTableResponse.newBuilder();
    JsonFormat.parser().merge(post("DocumentService/WriteTable", request.build()), posted);
    assertThat(posted.getContent().toStringUtf8()).isEqualTo(written);
  }

  @Test
  void aComparisonOverGrpcNamesTheOrderThatARuleBreaks() throws IOException {
    String withoutRules = MODEL.replaceAll("rule.*", "");
    client.push("free", Files.writeString(folder.resolve("free.vs"), withoutRules));
    var request = DiffOrdersRequest.newBuilder().setQuery(query()).setOrders(table());
    request.getBaselineBuilder().setModel("free");
    DiffOrdersResponse changes = client.diffOrders(request.build());
    assertThat(changes.getOrdersList()).map(ChangedOrder::getRequest).contains(3L);
    assertThat(changes.getBrokenCount()).isEqualTo(1);
    assertThat(changes.getMendedCount()).isZero();
  }

  @Test
  void aSavedComparisonHasItsTotalsAndNamesUnreadableOrders() {
    var request = WriteTableRequest.newBuilder().setFormat(DocumentFormat.DOCUMENT_FORMAT_MD);
    request
        .getDiffOrdersBuilder()
        .setQuery(query())
        .setOrders(table())
        .getBaselineBuilder()
        .setModel(query().getModel());
    List<ByteString> chunks = new ArrayList<>();
    client.write(request.build(), chunks::add);
    assertThat(ByteString.copyFrom(chunks).toStringUtf8())
        .contains("orders changed", "the row has 2 cells");
  }

  @Test
  void aReportHasTheSameNumbersAndNotes() throws IOException {
    Path report =
        Files.writeString(folder.resolve("r.yaml"), "model: m.vs\norders: o.csv\ndemand: true\n");
    Run run = Run.of("report", report, "--format", "md");
    assertThat(run.out().replace("\\", "").replace(folder + "/", ""))
        .contains("orders 6, not valid 3", "units 18, orders left out 3", "| cab | day | 13 |")
        .contains(OF_THE_READER)
        .contains(UNDATED, "the row has 2 cells, but the header has 5");
  }

  private static Query query() {
    return Query.newBuilder().setModel("m").build();
  }

  private static TableFile table() {
    return TableFile.newBuilder()
        .setFileName("o.csv")
        .setContent(ByteString.copyFromUtf8(BOOK))
        .build();
  }

  private static Run command(String verb, Object... flags) {
    Object[] words = {verb, "m", "--orders", book, "--server", server.address()};
    Run run = Run.of(Stream.of(words, flags).flatMap(Arrays::stream).toArray());
    return new Run(
        run.exit(), run.out().replace(folder + "/", ""), run.err().replace(folder + "/", ""));
  }

  private static String post(String method, Message request) throws Exception {
    var post =
        HttpRequest.newBuilder(URI.create(web.url() + "api/variscope.v1." + method))
            .POST(HttpRequest.BodyPublishers.ofString(JsonFormat.printer().print(request)))
            .build();
    return HttpClient.newHttpClient().send(post, HttpResponse.BodyHandlers.ofString()).body();
  }
}

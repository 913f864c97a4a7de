package dev.variscope.service.query;

import static dev.variscope.service.TestServer.listing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.variscope.service.TestServer;
import dev.variscope.service.listing.ListingCall;
import dev.variscope.v1.Algorithm;
import dev.variscope.v1.AuditSampleRequest;
import dev.variscope.v1.CheckPartsRequest;
import dev.variscope.v1.CheckRequest;
import dev.variscope.v1.CheckTableRequest;
import dev.variscope.v1.CompleteRequest;
import dev.variscope.v1.CountDemandRequest;
import dev.variscope.v1.FindBestRequest;
import dev.variscope.v1.LintRequest;
import dev.variscope.v1.Query;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.RepairRequest;
import dev.variscope.v1.RequestColumns;
import dev.variscope.v1.RequestRow;
import dev.variscope.v1.RunTestsRequest;
import dev.variscope.v1.SampleRequest;
import dev.variscope.v1.TableFile;
import io.grpc.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** None of this work would end by itself, so each test passes only if the server lets go of it. */
@Timeout(60)
class FlowControlTest {
  @AutoClose private final TestServer server = new TestServer();

  @Test
  void aReaderThatPausesHoldsNoThreadAndCanGoOn() throws Exception {
    String[] scope =
        IntStream.rangeClosed(1, 60).mapToObj(Integer::toString).toArray(String[]::new);
    var query = server.query("p cnf 60 0\n", scope).setAlgorithm(Algorithm.ALGORITHM_DNNF);
    var call =
        QueryServiceGrpc.newBlockingV2Stub(server.channel).listCombinations(listing(query).build());
    assertThat(call.read().hasHeader()).isTrue();
    long rows = call.read().getBatch().getRowCount();

    awaitNoThreadIn(ListingCall.class);

    // Far more than the transport buffers. Row n of this listing is n in binary.
    while (rows < 1_000_000) {
      var batch = call.read().getBatch();
      long first = 0;
      for (int column = 0; column < 60; column++) {
        first = 2 * first + batch.getCells().byteAt(column);
      }
      assertThat(first).isEqualTo(rows);
      rows += batch.getRowCount();
    }
  }

  @Test
  void aRowArrivesWhileTheNextIsSoughtAndCancellingEndsTheSearch() throws Exception {
    var request = listing(pigeonsIfFirstVariable().addScope("1")).build();
    var call = QueryServiceGrpc.newBlockingV2Stub(server.channel).listCombinations(request);
    assertThat(call.read().hasHeader()).isTrue();
    assertThat(call.read().getBatch().getCells().toByteArray()).containsExactly(0);
    assertThat(isAnyThreadIn(ListingCall.class.getName())).isTrue();

    call.cancel("enough", null);

    awaitNoThreadIn(ListingCall.class);
  }

  @Test
  void aDeadlineEndsTheSearch() throws Exception {
    var request =
        CheckRequest.newBuilder().setQuery(pigeonsIfFirstVariable().setFilter("\"1\" = true"));
    var queries = server.queries().withDeadlineAfter(500, TimeUnit.MILLISECONDS);

    assertThatThrownBy(() -> queries.check(request.build()))
        .extracting(e -> Status.fromThrowable(e).getCode())
        .isEqualTo(Status.Code.DEADLINE_EXCEEDED);

    awaitNoThreadIn(QueryRpcs.class);
  }

  @Test
  void aSearchForProductsSaysThatItIsUnfinishedAtItsDeadline() throws Exception {
    var query = server.query(pricedPigeons(20)).setAlgorithm(Algorithm.ALGORITHM_EXTEND);
    var best = FindBestRequest.newBuilder().setQuery(query).setAttribute("price").setMaximize(true);
    var sample = SampleRequest.newBuilder().setQuery(query).setStrength(2);
    Supplier<QueryServiceGrpc.QueryServiceBlockingStub> queries =
        () -> server.queries().withDeadlineAfter(4, TimeUnit.SECONDS);
    assertThat(queries.get().findBest(best.build()).next().getPart().getHeader().getUnfinished())
        .isNotEmpty();
    assertThat(queries.get().sample(sample.build()).next().getPart().getHeader().getUnfinished())
        .isNotEmpty();
    awaitNoThreadIn("dev.variscope.engine.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"repair", "parts", "lint", "tests", "complete", "demand", "audit"})
  void aDeadlineEndsEveryOtherQuestion(String question) throws Exception {
    var query = server.query(pricedPigeons(20)).setAlgorithm(Algorithm.ALGORITHM_EXTEND);

    var sample = SampleRequest.newBuilder().setQuery(query).setStrength(2);
    var queries = server.queries().withDeadlineAfter(700, TimeUnit.MILLISECONDS);
    assertThatThrownBy(
            () -> {
              Iterator<?> replies =
                  switch (question) {
                    case "repair" ->
                        List.of(
                                queries.repair(
                                    RepairRequest.newBuilder()
                                        .setQuery(query.setFilter("hard"))
                                        .build()))
                            .iterator();
                    case "parts" ->
                        queries.checkParts(
                            CheckPartsRequest.newBuilder()
                                .setQuery(query)
                                .setParts(table("position,part,usage\nP,A,hard\n"))
                                .build());
                    case "lint" -> queries.lint(LintRequest.newBuilder().setQuery(query).build());
                    case "tests" ->
                        queries.runTests(RunTestsRequest.newBuilder().setQuery(query).build());
                    case "complete" ->
                        List.of(
                                queries.complete(
                                    CompleteRequest.newBuilder().setQuery(query).build()))
                            .iterator();
                    case "demand" ->
                        List.of(
                                queries.countDemand(
                                    CountDemandRequest.newBuilder()
                                        .setQuery(query)
                                        .setOrders(table("hard\ntrue\n"))
                                        .build()))
                            .iterator();

                    default ->
                        queries.auditSample(
                            AuditSampleRequest.newBuilder()
                                .setSample(sample.setBuilt(table("hard\nfalse\n")))
                                .build());
                  };
              replies.forEachRemaining(reply -> {});
            })
        .extracting(e -> Status.fromThrowable(e).getCode())
        .isEqualTo(Status.Code.DEADLINE_EXCEEDED);
    awaitNoThreadIn("dev.variscope.engine.");
  }

  private static TableFile table(String text) {
    return TableFile.newBuilder()
        .setFileName("t.csv")
        .setContent(ByteString.copyFromUtf8(text))
        .build();
  }

  /** With {@code hard}, 21 pigeons need a hole each. */
  private static String pricedPigeons(int holes) {
    StringBuilder text =
        new StringBuilder("variable hard\nattribute price\n hard: 1\ntest T valid: hard\n");
    for (int pigeon = 0; pigeon <= 20; pigeon++) {
      text.append("variable p%d: 1..%d\n".formatted(pigeon, holes));
      for (int other = 0; other < pigeon; other++) {
        text.append("rule r%d_%d: hard -> p%1$d != p%2$d\n".formatted(pigeon, other));
      }
    }
    return text.toString();
  }

  @Test
  void aTableWhoseAnswersAreNotReadStopsBeingTakenAndCanGoOn() throws Exception {
    var call = QueryServiceGrpc.newBlockingV2Stub(server.channel).checkTable();
    call.write(tableOfFirstVariable(server.query("p cnf 1 0\n")));
    // The answer to an unknown value quotes it, so the answers outgrow the transport's buffers too.
    var row = RequestRow.newBuilder().addCells("x".repeat(200)).build();
    var rows = CheckTableRequest.newBuilder().addAllRows(Collections.nCopies(1000, row)).build();
    long sent = 0;
    try {
      while (sent < 1_000_000 && call.write(rows, 500, TimeUnit.MILLISECONDS)) {
        sent += rows.getRowsCount();
      }
    } catch (TimeoutException e) {
      call.halfClose();
    }
    assertThat(sent).isLessThan(1_000_000);
    awaitNoThreadIn(TableCall.class);

    long answered = 0;
    while (call.hasNext()) {
      answered += call.read().getBatch().getAnswersCount();
    }
    assertThat(answered).isEqualTo(sent);
  }

  @Test
  void cancellingATableEndsTheSearch() throws Exception {
    var call = QueryServiceGrpc.newBlockingV2Stub(server.channel).checkTable();
    var first = tableOfFirstVariable(pigeonsIfFirstVariable()).toBuilder();
    call.write(first.addRows(RequestRow.newBuilder().addCells("true")).build());
    assertThat(call.read().hasHeader()).isTrue();
    assertThat(isAnyThreadIn(TableCall.class.getName())).isTrue();

    call.cancel("enough", null);

    awaitNoThreadIn(TableCall.class);
  }

  private static CheckTableRequest tableOfFirstVariable(Query.Builder query) {
    var columns = RequestColumns.newBuilder().setQuery(query).addVariables("1");
    return CheckTableRequest.newBuilder().setColumns(columns).build();
  }

  /** A query that no search can finish. */
  private Query.Builder pigeonsIfFirstVariable() throws Exception {
    return server.query(TestServer.pigeons()).setAlgorithm(Algorithm.ALGORITHM_EXTEND);
  }

  private static void awaitNoThreadIn(Class<?> type) throws InterruptedException {
    awaitNoThreadIn(type.getName());
  }

  private static void awaitNoThreadIn(String prefix) throws InterruptedException {
    int quietLooks = 0;
    while (quietLooks < 5) {
      Thread.sleep(20);
      quietLooks = isAnyThreadIn(prefix) ? 0 : quietLooks + 1;
    }
  }

  private static boolean isAnyThreadIn(String prefix) {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().startsWith(prefix));
  }
}

package dev.variscope.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.variscope.bench.cases.Corpus;
import dev.variscope.client.Rows;
import dev.variscope.client.Variscope;
import dev.variscope.client.VariscopeException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.v1.CheckRequest;
import dev.variscope.v1.Query;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Callers who take more than their share of a server. Prints a line for the outcome of each call.
 */
record Neighbours(Corpus corpus, String address) {
  private static final long PAUSE_MILLIS = 500;

  private interface Call {
    void make(Variscope client) throws IOException, InterruptedException;
  }

  void run(Duration time) {
    Map<String, Call> calls = neighbours();
    Cancellation over = Cancellation.after(time);
    calls.entrySet().stream()
        .map(
            neighbour ->
                CompletableFuture.runAsync(
                    () -> repeat(neighbour.getKey(), neighbour.getValue(), over),
                    work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private Map<String, Call> neighbours() {
    byte[] large = new byte[255 << 20];
    Arrays.fill(large, (byte) '#');
    byte[] sum =
        IntStream.range(0, 10)
            .mapToObj(at -> "variable v" + at + ": 1..1000\n")
            .collect(Collectors.joining("", "", "rule r: v0+v1+v2+v3+v4+v5+v6+v7+v8+v9 = 5000\n"))
            .getBytes(UTF_8);
    var wide = Query.newBuilder().setModel("free").setFilter(" ".repeat(30 << 20) + "true").build();
    return Map.of(
        "hard model pushed and deleted",
            client -> {
              client.push("hard", corpus.file("linux-2.6.33.dimacs"));
              Thread.sleep(3000);
              client.delete("hard");
            },
        "upload of 255 MiB",
            client -> client.upload("", "large.vs", new ByteArrayInputStream(large)),
        "upload of a long sum",
            client ->
                client
                    .withDeadlineAfter(Duration.ofSeconds(5))
                    .upload("", "sum.vs", new ByteArrayInputStream(sum)),
        "message of 30 MiB",
            client -> client.check(CheckRequest.newBuilder().setQuery(wide).build()),
        "64 stalled readers", Neighbours::stall);
  }

  private static void stall(Variscope client) throws InterruptedException {
    List<Rows> open = new ArrayList<>();
    try {
      while (open.size() < 64) {
        open.add(
            client.list("free", IntStream.rangeClosed(1, 60).mapToObj(Integer::toString).toList()));
      }
      Thread.sleep(10_000);
    } finally {
      open.forEach(Rows::close);
    }
  }

  private void repeat(String name, Call call, Cancellation over) {
    try (Variscope client = Variscope.to(List.of(address)).retryFor(Duration.ZERO).connect()) {
      while (!over.isCancelled()) {
        String outcome = "OK";
        try {
          call.make(client);
        } catch (VariscopeException e) {
          outcome = e.reason().isEmpty() ? e.code().name() : e.reason();
        }
        System.out.println(name + ": " + outcome);
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}

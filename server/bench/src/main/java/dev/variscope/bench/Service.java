package dev.variscope.bench;

import dev.variscope.bench.cases.ScopeCase;
import dev.variscope.bench.measure.Folders;
import dev.variscope.bench.measure.Timing;
import dev.variscope.client.Rows;
import dev.variscope.client.Variscope;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.NetworkServer;
import dev.variscope.service.Settings;
import dev.variscope.service.store.Store;
import dev.variscope.v1.GetModelRequest;
import dev.variscope.v1.ListCombinationsRequest;
import dev.variscope.v1.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A server on a loopback port with a client. The server keeps no answers, so each call is work. */
final class Service implements AutoCloseable {
  private static final Duration WARM_UP = Duration.ofSeconds(2);

  private final NetworkServer server;
  final Variscope client;

  /** What a client made of a listing: its length and a sum over the text of every cell. */
  record Decoded(long rows, long checksum) {}

  Service() {
    Logger.getLogger("").setLevel(Level.WARNING);
    try {
      server = new NetworkServer(Settings.loopback(Store.inFolder(Folders.scratchFolder())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    client = Variscope.connect(server.address());
  }

  String address() {
    return server.address();
  }

  double metric(String name) {
    return server
        .metrics()
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .sum();
  }

  /** Pushes a model under its file's name, and waits until compilation has succeeded or failed. */
  void load(Path file) {
    String name = file.getFileName().toString();
    try {
      client.push(name, file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    client.describe(GetModelRequest.newBuilder().setModel(name).setAwaitCompilation(true).build());
  }

  /** Receives up to {@code limit} rows, or all for 0, and looks up the text of every cell. */
  Decoded list(String model, List<String> scope, int limit) {
    return list(client, model, scope, limit);
  }

  static Decoded list(Variscope client, String model, List<String> scope, int limit) {
    Query query = Query.newBuilder().setModel(model).addAllScope(scope).build();
    try (Rows rows =
        client.list(
            ListCombinationsRequest.newBuilder().setQuery(query).setPageSize(limit).build())) {
      long count = 0;
      long checksum = 0;
      int columns = scope.size();
      for (; rows.next(); count++) {
        for (int column = 0; column < columns; column++) {
          checksum += rows.get(column).hashCode() ^ count;
        }
      }
      return new Decoded(count, checksum);
    }
  }

  /** Ends the benchmark unless a listing has exactly the known rows. */
  void verify(ScopeCase scope) {
    List<String> lines = new ArrayList<>();
    try (Rows rows = client.list(scope.model(), scope.scope())) {
      while (rows.next()) {
        lines.add(String.join(",", rows.toMap().values()));
      }
    }
    scope.checkLines(lines);
  }

  /** The median time of a listing, each run of which must give what the first gave. */
  double millis(String model, List<String> scope, int limit) {
    Decoded first = list(model, scope, limit);
    // A short call must be repeated often before the JVM has compiled it.
    for (Cancellation warm = Cancellation.after(WARM_UP); !warm.isCancelled(); ) {
      list(model, scope, limit);
    }
    return Timing.medianMillis(
        9,
        () -> {
          if (!list(model, scope, limit).equals(first)) {
            throw new IllegalStateException(model + ": two runs differ");
          }
        });
  }

  @Override
  public void close() {
    client.close();
    server.close();
  }
}

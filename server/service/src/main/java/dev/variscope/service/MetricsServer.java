package dev.variscope.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.variscope.service.call.Threads;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Plain HTTP for probes and Prometheus, which have no credentials: {@code /healthz} and {@code
 * /metrics}. Neither tells anything of a model.
 */
public final class MetricsServer implements AutoCloseable {
  static {
    // Otherwise a client that sends half a request would hold a thread for ever.
    System.setProperty("sun.net.httpserver.maxReqTime", "5");
    System.setProperty("sun.net.httpserver.maxRspTime", "10");
  }

  private final ExecutorService threads =
      Executors.newFixedThreadPool(4, Threads.named("variscope-metrics"));
  private final HttpServer http;

  public MetricsServer(InetSocketAddress address, NetworkServer server) throws IOException {
    http = HttpServer.create(address, 0);
    http.setExecutor(threads);
    http.createContext("/metrics", exchange -> send(exchange, 200, server.metrics()));
    http.createContext(
        "/healthz",
        exchange -> {
          boolean serving = server.isServing();
          send(exchange, serving ? 200 : 503, serving ? "serving\n" : "not serving\n");
        });
    http.start();
  }

  /** Where it listens, as {@code host:port}. */
  public String address() {
    return NetworkServer.text(http.getAddress().getAddress(), http.getAddress().getPort());
  }

  private static void send(HttpExchange exchange, int status, String text) throws IOException {
    try (exchange) {
      byte[] body = text.getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(status, head ? -1 : body.length);
      if (!head) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdownNow();
  }
}

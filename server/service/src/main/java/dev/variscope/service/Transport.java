package dev.variscope.service;

import dev.variscope.service.admission.AdmissionInterceptor;
import dev.variscope.service.call.Threads;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.ServerServiceDefinition;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.MultiThreadIoEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;

/** Admitted services on a port, and on a channel within the process. */
final class Transport {
  /** Room for a long table of designs, or a filter that names every variable of a large model. */
  private static final int MAX_REQUEST_BYTES = 32 << 20;

  /** The time that the last statuses get to reach their callers. */
  private static final Duration LAST_WORDS = Duration.ofMillis(500);

  /** Held here because a logger that nobody holds is collected, and its filter with it. */
  private static final List<Logger> LOGS =
      List.of(
          Logger.getLogger("io.grpc.netty.shaded.io.grpc.netty.NettyServerHandler"),
          Logger.getLogger("io.grpc.internal.ServerCallImpl"));

  static {
    // A client that leaves in the middle of a listing is no fault, nor is an idle stream's reset.
    LOGS.get(0)
        .setFilter(
            entry -> !String.valueOf(entry.getThrown()).contains("Stream closed before write"));
    LOGS.get(1).setFilter(entry -> !(entry.getThrown() instanceof NullPointerException));
  }

  private final EventLoopGroup eventLoops =
      new MultiThreadIoEventLoopGroup(
          Runtime.getRuntime().availableProcessors(),
          Threads.named("variscope-network"),
          NioIoHandler.newFactory());
  private final AdmissionInterceptor admission;
  private final Server network;
  private final Server local;
  private final ManagedChannel localChannel;

  Transport(
      Settings settings,
      ServerCredentials credentials,
      AdmissionInterceptor admission,
      List<ServerServiceDefinition> services)
      throws IOException {
    this.admission = admission;
    List<ServerServiceDefinition> guarded = services.stream().map(admission::guard).toList();
    try {
      network =
          NettyServerBuilder.forAddress(settings.address(), credentials)
              .channelFactory(RefusedHandshakes::watchedPort)
              .bossEventLoopGroup(eventLoops)
              .workerEventLoopGroup(eventLoops)
              .maxInboundMessageSize(MAX_REQUEST_BYTES)
              // A client whose machine is gone sends no reset, so only a ping finds out.
              .keepAliveTime(20, TimeUnit.SECONDS)
              .keepAliveTimeout(20, TimeUnit.SECONDS)
              .permitKeepAliveTime(5, TimeUnit.SECONDS)
              // A client looks for new replicas only when a connection ends. Running calls may take
              // any time to finish.
              .maxConnectionAge(settings.connectionAge().toNanos(), TimeUnit.NANOSECONDS)
              .addStreamTracerFactory(AdmissionInterceptor.tracers())
              .addServices(guarded)
              .build()
              .start();
    } catch (IOException | RuntimeException e) {
      dropConnections();
      throw e;
    }
    String name = InProcessServerBuilder.generateName();
    local = InProcessServerBuilder.forName(name).addServices(guarded).build().start();
    localChannel = InProcessChannelBuilder.forName(name).build();
  }

  int port() {
    return network.getPort();
  }

  Channel localChannel() {
    return localChannel;
  }

  /** Refuses new calls, gives the running ones some time, and ends the rest with UNAVAILABLE. */
  void stop(Duration drain) {
    network.shutdown();
    local.shutdown();
    admission.endProbes();
    await(drain);
    admission.endAll();
    await(LAST_WORDS);
    // A status cannot overtake the rows that a slow reader has yet to take. gRPC's shutdownNow
    // reaches such a reader as CANCELLED, but a closed connection is UNAVAILABLE to every client.
    dropConnections();
    localChannel.shutdownNow();
    local.shutdownNow();
  }

  private void dropConnections() {
    eventLoops.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
  }

  private void await(Duration time) {
    long end = System.nanoTime() + time.toNanos();
    try {
      network.awaitTermination(end - System.nanoTime(), TimeUnit.NANOSECONDS);
      local.awaitTermination(end - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

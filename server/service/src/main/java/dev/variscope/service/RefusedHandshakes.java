package dev.variscope.service;

import io.grpc.netty.shaded.io.netty.channel.Channel;
import io.grpc.netty.shaded.io.netty.channel.ChannelHandlerContext;
import io.grpc.netty.shaded.io.netty.channel.ChannelInboundHandlerAdapter;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerSocketChannel;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslHandler;
import java.net.SocketAddress;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;

/**
 * Logs the failed TLS handshakes on a port, at most one in ten seconds. gRPC itself says nothing of
 * them.
 */
final class RefusedHandshakes extends ChannelInboundHandlerAdapter {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(10);

  private long next = System.nanoTime();
  private long unlogged;

  private RefusedHandshakes() {}

  /** Returns a listening channel whose connections are watched. */
  static NioServerSocketChannel watchedPort() {
    NioServerSocketChannel port = new NioServerSocketChannel();
    port.pipeline().addFirst(new RefusedHandshakes());
    return port;
  }

  /**
   * Takes a new connection. It is watched from its first byte on, so a probe that sends none is no
   * failure.
   */
  @Override
  public void channelRead(ChannelHandlerContext port, Object accepted) {
    ((Channel) accepted)
        .pipeline()
        .addFirst(
            new ChannelInboundHandlerAdapter() {
              @Override
              public void channelRead(ChannelHandlerContext connection, Object bytes) {
                SslHandler tls = connection.pipeline().get(SslHandler.class);
                SocketAddress peer = connection.channel().remoteAddress();
                if (tls != null) {
                  var unused =
                      tls.handshakeFuture()
                          .addListener(
                              handshake -> {
                                if (!handshake.isSuccess()) {
                                  log(peer, handshake.cause());
                                }
                              });
                }
                connection.pipeline().remove(this);
                connection.fireChannelRead(bytes);
              }
            });
    port.fireChannelRead(accepted);
  }

  private synchronized void log(SocketAddress peer, Throwable cause) {
    if (System.nanoTime() - next < 0) {
      unlogged++;
      return;
    }
    // Netty spells out all bytes that are no TLS, which may hold a token.
    String why =
        Objects.toString(cause.getMessage(), "the client left")
            .replaceFirst("(?s): [0-9a-f]{8,}.*", "");
    Logger.getLogger(RefusedHandshakes.class.getName())
        .warning(
            "a TLS handshake failed with "
                + peer
                + ": "
                + why
                + (unlogged == 0 ? "" : " (and " + unlogged + " more since the last such line)"));
    next = System.nanoTime() + QUIET_NANOS;
    unlogged = 0;
  }
}

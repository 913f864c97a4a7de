package dev.variscope.service.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;

/**
 * The other end of a request whose body has been read. A servlet learns that it has gone only by
 * writing, and a long query writes nothing, so this looks at the connection.
 */
final class Peer {
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final EndPoint connection;
  private long lastLook = System.nanoTime();

  Peer(Context http) {
    connection =
        ServletContextRequest.getServletContextRequest(http.req())
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
  }

  /**
   * Throws if the client has closed the connection, or has pipelined a request after this long one.
   */
  void checkIsThere() throws IOException {
    if (System.nanoTime() - lastLook >= QUIET_NANOS) {
      lastLook = System.nanoTime();
      if (connection.fill(BufferUtil.allocate(1)) != 0) {
        connection.close();
        throw new IOException("the client has left");
      }
    }
  }
}

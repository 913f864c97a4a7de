package dev.variscope.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Message;
import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.MemoryPool;
import dev.variscope.engine.control.MemoryShortageException;
import dev.variscope.service.call.Caller;
import dev.variscope.service.call.Errors;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import io.javalin.http.Context;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns {@code POST /api/SERVICE/METHOD} into that call, with JSON for each message. */
final class Gateway {
  /** Room for a file of 48 MiB in Base64. */
  private static final int MAX_BODY_BYTES = 65 << 20;

  private static final long POLL_MILLIS = 200;

  private final Channel channel;

  private final MemoryPool memory;

  private final Map<String, MethodDescriptor<?, ?>> methods;

  Gateway(Channel channel, List<MethodDescriptor<?, ?>> methods, MemoryPool memory) {
    this.memory = memory;
    this.channel = channel;
    this.methods =
        methods.stream()
            .collect(Collectors.toMap(MethodDescriptor::getFullMethodName, method -> method));
  }

  void call(Context http) throws InterruptedException {
    MethodDescriptor<?, ?> method =
        methods.get(http.pathParam("service") + "/" + http.pathParam("method"));
    try {
      if (method == null) {
        fail(
            http.res(),
            Status.UNIMPLEMENTED.withDescription("there is no such method").asException());
      } else {
        relay(method, http);
      }
    } catch (IOException gone) {
      // The client has left, and the call has been cancelled.
    }
  }

  private <Q, A> void relay(MethodDescriptor<Q, A> method, Context http)
      throws IOException, InterruptedException {
    HttpServletResponse response = http.res();
    boolean stream = !method.getType().serverSendsOneMessage();
    Inbox<A> inbox = new Inbox<>();
    ClientCall<Q, A> call = channel.newCall(method, CallOptions.DEFAULT);
    // The call starts first, so that no body is read for a caller who is refused.
    call.start(inbox, headers(http));
    try (Account account = new Account(memory, Cancellation.NEVER)) {
      inbox.awaitAdmission();
      requests(method, http, account).forEach(call::sendMessage);
      call.halfClose();
      Peer peer = new Peer(http);
      for (call.request(1); !inbox.hasEnded(); peer.checkIsThere()) {
        A reply = inbox.poll(POLL_MILLIS);
        if (reply != null) {
          write(
              response,
              stream ? "application/jsonl" : "application/json",
              JsonMessages.write((Message) reply));
          call.request(1);
        }
      }
    } catch (StatusException e) {
      fail(response, e);
    } finally {
      call.cancel("the HTTP request has ended", null);
    }
  }

  private static <Q> List<Q> requests(MethodDescriptor<Q, ?> method, Context http, Account account)
      throws StatusException {
    try {
      return JsonMessages.read(method, http.req().getInputStream(), MAX_BODY_BYTES, account);
    } catch (IOException e) {
      throw Status.INVALID_ARGUMENT
          .withDescription("the body broke off before its end")
          .withCause(e)
          .asException();
    } catch (BudgetException | MemoryShortageException e) {
      StatusRuntimeException refusal = Errors.of(e);
      throw refusal.getStatus().asException(refusal.getTrailers());
    }
  }

  private static Metadata headers(Context http) {
    Metadata headers = new Metadata();
    headers.put(Caller.PEER, http.req().getRemoteAddr());
    String authorization = http.header("Authorization");
    if (authorization != null && authorization.matches("[ -~]*")) {
      headers.put(Caller.AUTHORIZATION, authorization);
    }
    return headers;
  }

  /** Once a stream has begun, the error is its last line. */
  private static void fail(HttpServletResponse response, StatusException error) throws IOException {
    response.setStatus(
        switch (error.getStatus().getCode()) {
          case INVALID_ARGUMENT, FAILED_PRECONDITION -> 400;
          case UNAUTHENTICATED -> 401;
          case PERMISSION_DENIED -> 403;
          case NOT_FOUND, UNIMPLEMENTED -> 404;
          case RESOURCE_EXHAUSTED -> 429;
          case UNAVAILABLE -> 503;
          default -> 500;
        });
    write(response, "application/json", JsonMessages.write(error));
  }

  private static void write(HttpServletResponse response, String type, String json)
      throws IOException {
    response.setContentType(type);
    response.getOutputStream().write((json + "\n").getBytes(UTF_8));
    response.flushBuffer();
  }
}

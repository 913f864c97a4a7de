package dev.variscope.service.call;

import dev.variscope.documents.Format;
import dev.variscope.documents.Page;
import dev.variscope.engine.control.Cancellation;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCalls;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One method of a service, and what answers it.
 *
 * @param page gives the same answer as a document in a format; null if the method has none
 */
public record Rpc<Q, A>(
    MethodDescriptor<Q, A> method,
    ServerCallHandler<Q, A> handler,
    @Nullable BiFunction<Q, Format, Page> page) {
  public Rpc(MethodDescriptor<Q, A> method, ServerCallHandler<Q, A> handler) {
    this(method, handler, null);
  }

  public Rpc<Q, A> withPage(BiFunction<Q, Format, Page> writer) {
    return new Rpc<>(method, handler, writer);
  }

  /** Returns the document for a request, if that is one of this method. */
  public Optional<Page> pageFor(Object request, Format format) {
    if (page == null) {
      return Optional.empty();
    }
    Class<Q> type =
        ((MethodDescriptor.ReflectableMarshaller<Q>) method.getRequestMarshaller())
            .getMessageClass();
    return !type.isInstance(request)
        ? Optional.empty()
        : Optional.of(page.apply(type.cast(request), format));
  }

  /** A method with one reply. */
  public static <Q, A> Rpc<Q, A> unary(
      MethodDescriptor<Q, A> method, BiFunction<Q, Cancellation, A> answer) {
    return new Rpc<>(
        method,
        ServerCalls.asyncUnaryCall(
            (request, caller) ->
                Calls.answer(caller, cancellation -> answer.apply(request, cancellation))));
  }

  /** A method with a stream of replies, each of which is made when the caller is ready for it. */
  public static <Q, A> Rpc<Q, A> streaming(
      MethodDescriptor<Q, A> method, BiFunction<Q, Cancellation, Iterator<A>> answer) {
    return streaming(method, answer, part -> part);
  }

  /** The same, with parts that a function wraps in replies. */
  public static <Q, P, A> Rpc<Q, A> streaming(
      MethodDescriptor<Q, A> method,
      BiFunction<Q, Cancellation, Iterator<P>> answer,
      Function<P, A> reply) {
    return new Rpc<>(
        method,
        ServerCalls.asyncServerStreamingCall(
            (request, caller) ->
                StreamWriter.start(
                    caller, cancellation -> answer.apply(request, cancellation), reply)));
  }

  /** The service of a descriptor, with these methods. */
  public static ServerServiceDefinition service(ServiceDescriptor declared, List<Rpc<?, ?>> rpcs) {
    var descriptor =
        ServiceDescriptor.newBuilder(declared.getName())
            .setSchemaDescriptor(declared.getSchemaDescriptor());
    rpcs.forEach(rpc -> descriptor.addMethod(rpc.method));
    var service = ServerServiceDefinition.builder(descriptor.build());
    rpcs.forEach(rpc -> service.addMethod(rpc.definition()));
    return service.build();
  }

  private ServerMethodDefinition<Q, A> definition() {
    return ServerMethodDefinition.create(method, handler);
  }
}

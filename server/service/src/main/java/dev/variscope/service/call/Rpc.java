package dev.variscope.service.call;

import dev.variscope.engine.control.Cancellation;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCalls;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** One method of a service, and what answers it. */
public record Rpc<Q, A>(MethodDescriptor<Q, A> method, ServerCallHandler<Q, A> handler) {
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

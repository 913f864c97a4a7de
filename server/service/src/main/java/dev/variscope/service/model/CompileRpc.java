package dev.variscope.service.model;

import com.google.protobuf.ByteString;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.question.Compile;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.VersionedModel;
import dev.variscope.v1.CompileModelRequest;
import dev.variscope.v1.CompileModelResponse;
import dev.variscope.v1.ModelServiceGrpc;
import java.util.Iterator;

/** Compiles a model on request, and writes the result for other tools. */
final class CompileRpc {
  private CompileRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        ModelServiceGrpc.getCompileModelMethod(),
        (request, cancellation) ->
            compile(catalog.find("model", request.getModel()), request, cancellation));
  }

  static Iterator<CompileModelResponse> compile(
      VersionedModel found, CompileModelRequest request, Cancellation cancellation) {
    boolean toBdd =
        switch (request.getAlgorithm()) {
          case ALGORITHM_UNSPECIFIED, ALGORITHM_DNNF -> false;
          case ALGORITHM_BDD -> true;
          default -> throw Errors.badField("algorithm", "only dnnf and bdd compile a model");
        };
    CompileModelRequest.Export export = request.getExport();
    if (export == CompileModelRequest.Export.UNRECOGNIZED
        || (export == CompileModelRequest.Export.EXPORT_DDDMP && !toBdd)) {
      throw Errors.badField(
          "export", "a DNNF is written as nnf or dot; dddmp needs the algorithm bdd");
    }
    Compile.Result compiled =
        found
            .engine()
            .ask(
                new Compile(
                    found.engine().model(),
                    toBdd,
                    Compile.Export.valueOf(
                        export.name().replace("UNSPECIFIED", "NONE").replace("EXPORT_", ""))),
                cancellation);
    var first =
        CompileModelResponse.newBuilder()
            .setModel(found.version())
            .setCompilation(Messages.of(compiled.compilation()));
    return Chunks.of(
        ByteString.copyFromUtf8(compiled.text()),
        (chunk, isFirst) ->
            (isFirst ? first : CompileModelResponse.newBuilder()).setContent(chunk).build());
  }
}

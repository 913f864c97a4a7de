package dev.variscope.service.model;

import com.google.protobuf.ByteString;
import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.export.Drawing;
import dev.variscope.engine.export.ModelBdd;
import dev.variscope.engine.export.NnfWriter;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.CompiledModel;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.VersionedModel;
import dev.variscope.v1.CompileModelRequest;
import dev.variscope.v1.CompileModelResponse;
import dev.variscope.v1.ModelServiceGrpc;
import java.util.Iterator;
import java.util.function.Supplier;

/** Compiles a model on request, and writes the result for other tools. */
final class CompileRpc {
  private CompileRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        ModelServiceGrpc.getCompileModelMethod(),
        (request, cancellation) ->
            compile(
                catalog.find("model", request.getModel()),
                request,
                catalog.queryBytes(),
                cancellation));
  }

  static Iterator<CompileModelResponse> compile(
      VersionedModel found, CompileModelRequest request, long maxBytes, Cancellation cancellation) {
    Algorithm algorithm =
        switch (request.getAlgorithm()) {
          case ALGORITHM_UNSPECIFIED, ALGORITHM_DNNF -> Algorithm.DNNF;
          case ALGORITHM_BDD -> Algorithm.BDD;
          default -> throw Errors.badField("algorithm", "only dnnf and bdd compile a model");
        };
    CompileModelRequest.Export export = request.getExport();
    if (export == CompileModelRequest.Export.UNRECOGNIZED
        || (export == CompileModelRequest.Export.EXPORT_DDDMP && algorithm != Algorithm.BDD)) {
      throw Errors.badField(
          "export", "a DNNF is written as nnf or dot; dddmp needs the algorithm bdd");
    }
    // Other tools know nothing of value classes.
    CompiledModel compiled =
        found
            .engine()
            .compile(
                algorithm, export == CompileModelRequest.Export.EXPORT_UNSPECIFIED, cancellation);
    Budget budget = new Budget("the export", Long.MAX_VALUE, maxBytes, cancellation);
    String text =
        DeepStack.call(
            Integer.MAX_VALUE,
            () -> text(found.engine().model(), compiled, algorithm, export, budget));
    var first =
        CompileModelResponse.newBuilder()
            .setModel(found.version())
            .setCompilation(Messages.of(compiled.compilation()));
    return Chunks.of(
        ByteString.copyFromUtf8(text),
        (chunk, isFirst) ->
            (isFirst ? first : CompileModelResponse.newBuilder()).setContent(chunk).build());
  }

  private static String text(
      Model model,
      CompiledModel compiled,
      Algorithm algorithm,
      CompileModelRequest.Export export,
      Budget budget) {
    Supplier<ModelBdd> bdd =
        () -> new ModelBdd(model, compiled.encoding(), compiled.form(), budget);
    return switch (export) {
      case EXPORT_NNF -> NnfWriter.write(model, compiled.encoding(), compiled.form(), budget);
      case EXPORT_DDDMP -> bdd.get().dddmp();
      case EXPORT_DOT ->
          algorithm == Algorithm.BDD
              ? bdd.get().dot()
              : Drawing.of(model, compiled.encoding(), compiled.form());
      case EXPORT_UNSPECIFIED, UNRECOGNIZED -> "";
    };
  }
}

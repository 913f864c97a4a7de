package dev.variscope.service.model;

import com.google.protobuf.UnsafeByteOperations;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.service.call.Caller;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Reference;
import dev.variscope.service.store.Version;
import dev.variscope.v1.DownloadModelRequest;
import dev.variscope.v1.DownloadModelResponse;
import dev.variscope.v1.ModelServiceGrpc;
import dev.variscope.v1.ModelVersion;
import java.util.Iterator;

/** Streams the file of a stored version. */
final class DownloadRpc {

  private DownloadRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        ModelServiceGrpc.getDownloadModelMethod(),
        (request, cancellation) -> download(catalog, request, cancellation));
  }

  static Iterator<DownloadModelResponse> download(
      Catalog catalog, DownloadModelRequest request, Cancellation cancellation) {
    Version version = catalog.version(Reference.parse("model", request.getModel()));
    ModelVersion model = Messages.of(version);
    Caller.touches(model);
    return Chunks.of(
        UnsafeByteOperations.unsafeWrap(catalog.source(version, cancellation).content()),
        (chunk, first) ->
            (first
                    ? DownloadModelResponse.newBuilder().setModel(model)
                    : DownloadModelResponse.newBuilder())
                .setContent(chunk)
                .build());
  }
}

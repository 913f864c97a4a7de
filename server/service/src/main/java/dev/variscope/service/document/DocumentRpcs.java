package dev.variscope.service.document;

import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.v1.DocumentServiceGrpc;
import io.grpc.ServerServiceDefinition;
import java.util.List;

/** The methods of {@code DocumentService}. */
public final class DocumentRpcs {
  private DocumentRpcs() {}

  public static ServerServiceDefinition service(Catalog catalog, List<Rpc<?, ?>> questions) {
    return Rpc.service(
        DocumentServiceGrpc.getServiceDescriptor(),
        List.of(TableRpc.rpc(catalog, questions), ReportRpc.rpc(catalog)));
  }
}

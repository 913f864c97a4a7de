package dev.variscope.service;

import dev.variscope.service.call.Rpc;
import dev.variscope.service.call.Threads;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.document.DocumentRpcs;
import dev.variscope.service.model.ModelRpcs;
import dev.variscope.service.query.QueryRpcs;
import dev.variscope.service.structure.StructureEndpoint;
import dev.variscope.v1.QueryServiceGrpc;
import io.grpc.ServerServiceDefinition;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;

/** Variscope's own services and what they share, whatever the transport. */
final class Services implements AutoCloseable {
  private final Catalog catalog;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Threads.named("variscope-batch-timer"));
  private final List<ServerServiceDefinition> definitions;

  Services(Catalog catalog) {
    this.catalog = catalog;
    timer.setRemoveOnCancelPolicy(true);
    List<Rpc<?, ?>> questions = QueryRpcs.all(catalog, timer);
    definitions =
        List.of(
            ModelRpcs.service(catalog),
            Rpc.service(QueryServiceGrpc.getServiceDescriptor(), questions),
            DocumentRpcs.service(catalog, questions),
            new StructureEndpoint(catalog).bindService());
  }

  List<ServerServiceDefinition> definitions() {
    return definitions;
  }

  @Override
  public void close() {
    timer.shutdownNow();
    catalog.close();
  }
}

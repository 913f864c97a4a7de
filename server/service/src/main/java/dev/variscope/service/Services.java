package dev.variscope.service;

import dev.variscope.service.call.Rpc;
import dev.variscope.service.call.Threads;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.document.DocumentRpcs;
import dev.variscope.service.model.ModelRpcs;
import dev.variscope.service.query.QueryRpcs;
import dev.variscope.service.structure.StructureEndpoint;
import dev.variscope.v1.ModelServiceGrpc;
import dev.variscope.v1.QueryServiceGrpc;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/** Variscope's own services and what they share, whatever the transport. */
final class Services implements AutoCloseable {
  private final Catalog catalog;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Threads.named("variscope-batch-timer"));
  private @Nullable List<ServerServiceDefinition> definitions;

  Services(Catalog catalog) {
    this.catalog = catalog;
    timer.setRemoveOnCancelPolicy(true);
  }

  /** Returns the methods that scripts call most, without loading the messages of all others. */
  List<ServerServiceDefinition> common() {
    return List.of(
        Rpc.service(
            new ServiceDescriptor(ModelServiceGrpc.SERVICE_NAME), ModelRpcs.common(catalog)),
        Rpc.service(
            new ServiceDescriptor(QueryServiceGrpc.SERVICE_NAME),
            QueryRpcs.common(catalog, timer)));
  }

  synchronized List<ServerServiceDefinition> definitions() {
    if (definitions == null) {
      List<Rpc<?, ?>> questions = QueryRpcs.all(catalog, timer);
      definitions =
          List.of(
              ModelRpcs.service(catalog),
              Rpc.service(QueryServiceGrpc.getServiceDescriptor(), questions),
              DocumentRpcs.service(catalog, questions),
              new StructureEndpoint(catalog).bindService());
    }
    return definitions;
  }

  @Override
  public void close() {
    timer.shutdownNow();
    catalog.close();
  }
}

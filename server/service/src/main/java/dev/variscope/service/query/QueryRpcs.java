package dev.variscope.service.query;

import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.listing.ListingCall;
import dev.variscope.v1.QueryServiceGrpc;
import io.grpc.ServerServiceDefinition;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;

/** The methods of {@code QueryService}. */
public final class QueryRpcs {
  private QueryRpcs() {}

  public static ServerServiceDefinition service(Catalog catalog, ScheduledExecutorService timer) {
    return Rpc.service(
        QueryServiceGrpc.getServiceDescriptor(),
        List.of(
            ListingCall.rpc(catalog, timer),
            TableCall.rpc(catalog),
            CountRpc.rpc(catalog),
            CheckRpc.rpc(catalog),
            ValuesRpc.rpc(catalog),
            ExplainRpc.rpc(catalog),
            PairsRpc.rpc(catalog),
            CompactRpc.rpc(catalog),
            DiffRpc.rpc(catalog),
            CoverRpc.rpc(catalog),
            BestRpc.rpc(catalog),
            RepairRpc.rpc(catalog),
            PartsRpc.rpc(catalog),
            LintRpc.rpc(catalog),
            ReleaseRpc.rpc(catalog),
            SampleRpc.rpc(catalog),
            AuditSampleRpc.rpc(catalog)));
  }
}

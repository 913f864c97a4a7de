package dev.variscope.service.model;

import dev.variscope.engine.bdd.Clusters;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Model;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.VersionedModel;
import dev.variscope.v1.FindClustersResponse;
import dev.variscope.v1.ModelServiceGrpc;

/** Finds the variables that rules tie together. */
final class ClustersRpc {

  private ClustersRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        ModelServiceGrpc.getFindClustersMethod(),
        (request, cancellation) ->
            clusters(catalog.find("model", request.getModel()), cancellation));
  }

  static FindClustersResponse clusters(VersionedModel asked, Cancellation cancellation) {
    Clusters found = asked.engine().clusters(cancellation);
    Model model = asked.engine().model();
    FindClustersResponse.Builder response =
        FindClustersResponse.newBuilder()
            .setModel(asked.version())
            .addAllHubs(Messages.names(found.hubs(), model));
    found
        .clusters()
        .forEach(
            cluster ->
                response
                    .addClustersBuilder()
                    .addAllVariables(Messages.names(cluster.variables(), model))
                    .setIsolation(cluster.isolation()));
    return response.build();
  }
}

package dev.variscope.service.model;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.question.FindClusters;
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
    Model model = asked.engine().model();
    FindClusters.Found found = asked.engine().ask(new FindClusters(model), cancellation);
    FindClustersResponse.Builder response =
        FindClustersResponse.newBuilder()
            .setModel(asked.version())
            .addAllHubs(Messages.names(found.hubs(), model));
    for (int at = 0; at < found.clusters().size(); at++) {
      response
          .addClustersBuilder()
          .addAllVariables(Messages.names(found.clusters().get(at), model))
          .setIsolation(found.isolation().get(at));
    }
    return response.build();
  }
}

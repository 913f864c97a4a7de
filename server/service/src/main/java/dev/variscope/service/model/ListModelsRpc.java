package dev.variscope.service.model;

import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Reference;
import dev.variscope.service.store.Version;
import dev.variscope.v1.ListModelsRequest;
import dev.variscope.v1.ListModelsResponse;
import dev.variscope.v1.ModelEntry;
import dev.variscope.v1.ModelServiceGrpc;
import java.util.List;

/** Lists stored versions, without loading any. */
final class ListModelsRpc {

  private static final int LARGEST_PAGE = 500;

  private ListModelsRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        ModelServiceGrpc.getListModelsMethod(), (request, cancellation) -> list(catalog, request));
  }

  static ListModelsResponse list(Catalog catalog, ListModelsRequest request) {
    int size = (int) Math.min(LARGEST_PAGE, Calls.limit("page_size", request.getPageSize()));
    Reference after = after(request);
    List<Version> found;
    if (request.getName().isEmpty()) {
      found = catalog.store().names(after.name(), size + 1);
    } else {
      Reference asked = Reference.parse("name", request.getName());
      Version named = catalog.version(asked);
      found =
          asked.isBare()
              ? catalog.store().history(asked.name(), after.number(), size + 1)
              : List.of(named);
    }
    ListModelsResponse.Builder response = ListModelsResponse.newBuilder();
    found.stream().limit(size).forEach(version -> response.addModels(entry(version)));
    if (found.size() > size) {
      response.setNextPageToken(response.getModels(size - 1).getModel().getReference());
    }
    return response.build();
  }

  private static Reference after(ListModelsRequest request) {
    if (request.getPageToken().isEmpty()) {
      return new Reference("", 0);
    }
    return Reference.of(request.getPageToken())
        .filter(last -> !last.isBare())
        .filter(last -> request.getName().isEmpty() || request.getName().equals(last.name()))
        .orElseThrow(() -> Errors.badPageToken("the token is not from this list"));
  }

  private static ModelEntry entry(Version version) {
    ModelEntry.Builder entry =
        ModelEntry.newBuilder()
            .setModel(Messages.of(version))
            .setSizeBytes(version.bytes())
            .setCurrent(version.current())
            .setDamaged(version.empty());
    entry.getCreateTimeBuilder().setSeconds(version.created().getEpochSecond());
    return entry.build();
  }
}

package dev.variscope.service.query;

import dev.variscope.engine.best.Ranking;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.network.Goal;
import dev.variscope.engine.plan.Plan;
import dev.variscope.service.call.Budgets;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.FindBestRequest;
import dev.variscope.v1.FindBestResponse;
import dev.variscope.v1.ProductHeader;
import dev.variscope.v1.QueryServiceGrpc;
import java.util.List;

/** Finds the products or combinations with the least or greatest attribute. */
public final class BestRpc {
  private BestRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getFindBestMethod(),
        (request, cancellation) -> best(catalog, request, cancellation).parts(),
        part -> FindBestResponse.newBuilder().setPart(part).build());
  }

  public static Products best(Catalog catalog, FindBestRequest request, Cancellation cancellation) {
    Question question = Question.resolve(catalog, request.getQuery());
    Attribute attribute = question.attribute(request.getAttribute(), "attribute");
    long top = request.getTop() == 0 ? 1 : Calls.limit("top", request.getTop());
    List<Integer> scope = question.scopeOrAll();
    Cancellation timeUp = Budgets.timeUp(request.getBudget());
    try (Plan plan =
        question.plan(
            List.of(request.getMaximize() ? attribute.negated() : attribute), cancellation)) {
      Ranking ranking = Ranking.of(plan, question.model(), scope, top, timeUp, cancellation);
      ProductHeader.Builder header = ProductHeader.newBuilder();
      if (!ranking.products().isEmpty() || !ranking.isProved()) {
        header.setBound(
            attribute
                .number(request.getMaximize() ? -ranking.bound() : ranking.bound())
                .toPlainString());
      }
      if (!ranking.isProved()) {
        header.setUnfinished(
            "the time ran out, so this is only the best found; nothing else has a %s %s %s"
                .formatted(
                    attribute.name(),
                    request.getMaximize() ? "above" : "below",
                    header.getBound()));
      }
      return Products.of(
          question.warningOfAnyDay("these products may exist on some days only"),
          scope,
          attribute,
          header,
          ranking.products().stream().map(Goal.Found::product).toList());
    }
  }
}

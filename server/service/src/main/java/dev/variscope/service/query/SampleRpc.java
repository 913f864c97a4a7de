package dev.variscope.service.query;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.network.Goal;
import dev.variscope.engine.plan.Plan;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.query.Query;
import dev.variscope.engine.sample.Sampler;
import dev.variscope.service.call.Budgets;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.ProductHeader;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.SampleRequest;
import dev.variscope.v1.SampleResponse;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a sample that covers combinations, or draws one. */
public final class SampleRpc {
  private static final int DEFAULT_ROUNDS = 2000;
  private final SampleCall call;
  private final Question question;
  private final SampleRequest request;
  private final Cancellation cancellation;

  private SampleRpc(SampleCall call) {
    this.call = call;
    question = call.question;
    request = call.request;
    cancellation = call.cancellation;
  }

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getSampleMethod(),
        (request, cancellation) -> sample(catalog, request, cancellation).parts(),
        part -> SampleResponse.newBuilder().setPart(part).build());
  }

  public static Products sample(Catalog catalog, SampleRequest request, Cancellation cancellation) {
    SampleRpc rpc = new SampleRpc(new SampleCall(catalog, request, cancellation));
    return request.getUniformCount() > 0 ? rpc.draw() : rpc.cover();
  }

  private Products draw() {
    Engine engine = question.engine();
    boolean whole = question.query().scope().isEmpty() && !engine.spansPeriods(question.query());
    List<Integer> scope = call.scope;
    Query query = question.query().withScope(scope);
    Account.hold(
        cancellation, request.getUniformCount() * (32 + 4L * question.model().variables().size()));
    try (Plan plan =
        whole
            ? engine.plan(question.query(), cancellation)
            : engine.planScope(query, false, cancellation)) {
      Supplier<int[]> draws =
          plan.draws(
              scope,
              whole,
              new Random(new SplittableRandom(request.getSeed()).nextLong()),
              cancellation);
      List<int[]> products =
          draws == null
              ? List.of()
              : Stream.generate(draws)
                  .limit(request.getUniformCount())
                  .map(
                      row -> {
                        cancellation.check();
                        int[] product = new int[question.model().variables().size()];
                        IntStream.range(0, row.length)
                            .forEach(column -> product[scope.get(column)] = row[column]);
                        return product;
                      })
                  .toList();
      return Products.of(
          question, scope, null, ProductHeader.newBuilder().setNoProduct(draws == null), products);
    }
  }

  private Products cover() {
    Attribute attribute =
        request.getMinimize().isEmpty()
            ? null
            : question.attribute(request.getMinimize(), "minimize");
    Cancellation timeUp = Budgets.timeUp(request.getBudget());
    Sampler sampler = call.sampler();
    List<int[]> built = call.addBuilt(sampler);
    sampler.run(
        request.hasRounds()
            ? Calls.count("rounds", request.getRounds())
            : Budgets.of(request.getBudget()).isZero() ? DEFAULT_ROUNDS : Long.MAX_VALUE,
        timeUp);
    if (attribute != null) {
      try (Plan plan = question.plan(List.of(attribute), cancellation)) {
        sampler.prefer(
            needed ->
                Objects.requireNonNull(
                        plan.answerBySums(sums -> sums.least(0, needed, Goal.LEAST), cancellation))
                    .product());
      }
    }
    ProductHeader.Builder header =
        ProductHeader.newBuilder()
            .addAllWarnings(call.warnings)
            .setNoProduct(sampler.isComplete() && sampler.products().isEmpty() && built.isEmpty());
    if (sampler.isComplete()) {
      header.setBound(Integer.toString(sampler.bound()));
    } else {
      header.setUnfinished("the time ran out before every combination was covered");
    }
    return Products.of(
        question, question.engine().productVariables(), attribute, header, sampler.products());
  }
}

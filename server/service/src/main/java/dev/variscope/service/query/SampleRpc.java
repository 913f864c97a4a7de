package dev.variscope.service.query;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.Names;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.network.Goal;
import dev.variscope.engine.plan.Plan;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.query.Query;
import dev.variscope.engine.sample.Sampler;
import dev.variscope.engine.sample.Shortfall;
import dev.variscope.engine.sample.Wanted;
import dev.variscope.service.call.Budgets;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.AuditSampleResponse;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.FindingPart;
import dev.variscope.v1.ProductHeader;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.SampleRequest;
import dev.variscope.v1.SampleResponse;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds samples, and says what built products miss. */
public final class SampleRpc {
  private static final int DEFAULT_ROUNDS = 2000;
  private static final int MOST_MISSING = 100_000;
  private final Question question;
  private final SampleRequest request;
  private final Cancellation cancellation;
  private final List<Integer> scope;
  private final List<Wanted> wanted = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private SampleRpc(Catalog catalog, SampleRequest request, Cancellation cancellation) {
    this.request = request;
    this.cancellation = cancellation;
    question = Question.resolve(catalog, request.getQuery());
    scope =
        question.query().scope().isEmpty()
            ? question.engine().productVariables()
            : question.query().scope();
    if (Calls.count("strength", request.getStrength()) > 0) {
      wanted.add(new Wanted(scope, request.getStrength()));
    } else if (!question.query().scope().isEmpty() && request.getUniformCount() == 0) {
      wanted.add(new Wanted(scope, scope.size()));
    }
    for (int at = 0; at < request.getScopesCount(); at++) {
      List<Integer> whole =
          Question.scope(
              question.model(),
              request.getScopes(at).getVariablesList(),
              "scopes[" + at + "].variables");
      wanted.add(new Wanted(whole, whole.size()));
    }
    boolean draws = Calls.count("uniform_count", request.getUniformCount()) > 0;
    if (draws && (!wanted.isEmpty() || request.hasBuilt() || !request.getMinimize().isEmpty())) {
      throw Errors.badField(
          "uniform_count",
          "a uniform draw cannot also cover combinations, start from built products, or minimize");
    }
    if (!draws && wanted.isEmpty()) {
      throw Errors.badField(
          "strength", "say what is wanted: a strength, whole scopes, or a uniform draw");
    }
  }

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getSampleMethod(),
        (request, cancellation) -> sample(catalog, request, cancellation).parts(),
        part -> SampleResponse.newBuilder().setPart(part).build());
  }

  static Rpc<?, ?> auditRpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getAuditSampleMethod(),
        (request, cancellation) ->
            new SampleRpc(catalog, request.getSample(), cancellation)
                .audit(Calls.count("limit", request.getLimit())),
        part -> AuditSampleResponse.newBuilder().setPart(part).build());
  }

  public static Products sample(Catalog catalog, SampleRequest request, Cancellation cancellation) {
    SampleRpc call = new SampleRpc(catalog, request, cancellation);
    return request.getUniformCount() > 0 ? call.draw() : call.cover();
  }

  private Products draw() {
    Engine engine = question.engine();
    boolean whole = question.query().scope().isEmpty() && !engine.spansPeriods(question.query());
    Query query =
        new Query(
            scope,
            question.query().filter(),
            question.query().algorithm(),
            question.query().symmetry());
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

  private Sampler sampler() {
    return new Sampler(
        question.model(),
        question.engine().encoding(cancellation),
        question.query().filter(),
        wanted,
        request.getSeed(),
        cancellation);
  }

  private Products cover() {
    Attribute attribute =
        request.getMinimize().isEmpty()
            ? null
            : question.attribute(request.getMinimize(), "minimize");
    Cancellation timeUp = Budgets.timeUp(request.getBudget());
    Sampler sampler = sampler();
    List<int[]> built = addBuilt(sampler);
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
            .addAllWarnings(warnings)
            .setNoProduct(sampler.isComplete() && sampler.products().isEmpty() && built.isEmpty());
    if (sampler.isComplete()) {
      header.setBound(Integer.toString(sampler.bound()));
    } else {
      header.setUnfinished("the time ran out before every combination was covered");
    }
    return Products.of(
        question, question.engine().productVariables(), attribute, header, sampler.products());
  }

  /** A product that the model or the filter rules out covers nothing. */
  private List<int[]> addBuilt(Sampler sampler) {
    if (!request.hasBuilt()) {
      return List.of();
    }
    OrderTable table =
        OrderTable.of(
            question.model(), request.getBuilt(), "built.content", warnings::add, cancellation);
    List<int[]> built = new ArrayList<>();
    for (OrderTable.Row row : table.rows()) {
      try {
        int[] product =
            sampler.addBuilt(
                IntStream.range(0, row.cells().size())
                    .filter(at -> !row.cells().get(at).isEmpty())
                    .mapToObj(
                        at ->
                            new Formula.In(
                                table.variables().get(at),
                                ValueSet.of(
                                    Names.value(
                                        question.model().variable(table.variables().get(at)),
                                        row.cells().get(at),
                                        row.place()))))
                    .toList());
        if (product == null) {
          warnings.add(
              row.place()
                  + ": the model or the filter rules this product out, so it covers nothing");
        } else {
          built.add(product);
        }
      } catch (InputException e) {
        warnings.add(e.getMessage() + "; so the product covers nothing");
      }
    }
    return built;
  }

  private Iterator<FindingPart> audit(long limit) {
    if (!request.hasBuilt()) {
      throw Errors.badField("built", "an audit needs it");
    }
    Sampler sampler = sampler();
    List<int[]> built = addBuilt(sampler);
    sampler.complete();
    List<int[]> all = Stream.concat(built.stream(), sampler.products().stream()).toList();
    long most = limit == 0 ? MOST_MISSING : limit;
    List<Finding> findings = new ArrayList<>();
    long[] missing = {0};
    long valid =
        wanted.stream()
            .mapToLong(
                each ->
                    Shortfall.visit(
                        question.model(),
                        each,
                        all,
                        built,
                        choices -> {
                          // One more than is sent makes the trailer say that the list is cut.
                          if (missing[0]++ <= most) {
                            findings.add(
                                Findings.withRules(
                                    Finding.newBuilder()
                                        .setKind(Finding.Kind.KIND_MISSING)
                                        .setSubject(
                                            FormulaWriter.write(
                                                question.model(),
                                                new Formula.And(List.copyOf(choices)))),
                                    question.model(),
                                    List.of(),
                                    cancellation));
                          }
                        },
                        cancellation))
            .sum();
    return Findings.of(
            FindingHeader.newBuilder()
                .setValidCount(Long.toString(valid))
                .setMissingCount(Long.toString(missing[0]))
                .setNegative(missing[0] > 0)
                .addAllWarnings(warnings),
            FindingHeader.Topic.TOPIC_SAMPLE,
            question,
            findings)
        .parts(most, 0, cancellation);
  }
}

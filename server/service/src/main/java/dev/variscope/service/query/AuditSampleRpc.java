package dev.variscope.service.query;

import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.sample.Sampler;
import dev.variscope.engine.sample.Shortfall;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.v1.AuditSampleResponse;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.FindingPart;
import dev.variscope.v1.QueryServiceGrpc;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Says what built products miss. */
final class AuditSampleRpc {
  private static final int MOST_MISSING = 100_000;

  private AuditSampleRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.streaming(
        QueryServiceGrpc.getAuditSampleMethod(),
        (request, cancellation) ->
            audit(
                new SampleCall(catalog, request.getSample(), cancellation),
                Calls.count("limit", request.getLimit())),
        part -> AuditSampleResponse.newBuilder().setPart(part).build());
  }

  private static Iterator<FindingPart> audit(SampleCall call, long limit) {
    if (!call.request.hasBuilt()) {
      throw Errors.badField("built", "an audit needs it");
    }
    if (!call.request.getMinimize().isEmpty()) {
      throw Errors.badField(
          "minimize", "an audit adds no product, so there is nothing to minimize");
    }
    Sampler sampler = call.sampler();
    List<int[]> built = call.addBuilt(sampler);
    sampler.complete();
    List<int[]> all = Stream.concat(built.stream(), sampler.products().stream()).toList();
    long most = limit == 0 ? MOST_MISSING : limit;
    List<Finding> findings = new ArrayList<>();
    long[] missing = {0};
    Consumer<List<Formula.In>> collect =
        choices -> {
          // One more than is sent makes the trailer say that the list is cut.
          if (missing[0]++ <= most) {
            findings.add(
                finding(
                    call,
                    Finding.Kind.KIND_MISSING,
                    FormulaWriter.write(
                        call.question.model(), new Formula.And(List.copyOf(choices)))));
          }
        };
    long valid =
        call.wanted.stream()
            .mapToLong(
                each ->
                    Shortfall.visit(
                        call.question.model(), each, all, built, collect, call.cancellation))
            .sum();
    FindingHeader.Builder header = FindingHeader.newBuilder();
    if (all.isEmpty()) {
      findings.add(
          finding(
              call,
              Finding.Kind.KIND_NO_PRODUCT,
              call.question.query().filter().equals(Formula.TRUE) ? "the model" : "the filter"));
    } else {
      header.setValidCount(Long.toString(valid)).setMissingCount(Long.toString(missing[0]));
    }
    return Findings.of(
            header.setNegative(!findings.isEmpty()).addAllWarnings(call.warnings),
            FindingHeader.Topic.TOPIC_SAMPLE,
            call.question,
            findings)
        .parts(most, 0, call.cancellation);
  }

  private static Finding finding(SampleCall call, Finding.Kind kind, String subject) {
    return Findings.withRules(
        Finding.newBuilder().setKind(kind).setSubject(subject),
        call.question.model(),
        List.of(),
        call.cancellation);
  }
}

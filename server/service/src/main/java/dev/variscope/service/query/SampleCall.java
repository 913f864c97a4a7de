package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.format.Names;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.probe.Probe;
import dev.variscope.engine.sample.Sampler;
import dev.variscope.engine.sample.Wanted;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Errors;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.SampleRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A request for a sample or an audit, with its names resolved. */
final class SampleCall {
  final Question question;
  final SampleRequest request;
  final Cancellation cancellation;
  final List<Integer> scope;
  final List<Wanted> wanted = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  SampleCall(Catalog catalog, SampleRequest request, Cancellation cancellation) {
    this.request = request;
    this.cancellation = cancellation;
    question = Question.resolve(catalog, request.getQuery());
    scope = question.scopeOrAll();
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

  Sampler sampler() {
    return new Sampler(
        question.model(),
        question.engine().encoding(cancellation),
        question.query().filter(),
        wanted,
        request.getSeed(),
        cancellation);
  }

  /** Gives the sampler the built products that surely satisfy the model and the filter. */
  List<int[]> addBuilt(Sampler sampler) {
    if (!request.hasBuilt()) {
      return List.of();
    }
    OrderTable table =
        OrderTable.of(
            question.model(), request.getBuilt(), "built.content", warnings::add, cancellation);
    Formula filter = new Formula.And(question.conjuncts());
    Probe probe =
        new Probe(
            question.model(),
            question.engine().encoding(cancellation),
            List.of(filter),
            cancellation);
    Formula during = question.setting().during();
    List<int[]> built = new ArrayList<>();
    for (OrderTable.Row row : table.rows()) {
      try {
        Formula choices = choices(table, row);
        if (!probe.exists(choices, during, filter)) {
          warnings.add(
              row.place()
                  + ": the model or the filter rules this product out, so it covers nothing");
        } else if (probe.exists(choices, during, new Formula.Not(filter))) {
          warnings.add(
              row.place()
                  + ": the row leaves open whether the product satisfies the filter, so it covers nothing");
        } else {
          built.add(Objects.requireNonNull(sampler.addBuilt(choices)));
        }
      } catch (InputException e) {
        warnings.add(e.getMessage() + "; so the product covers nothing");
      }
    }
    return built;
  }

  private Formula choices(OrderTable table, OrderTable.Row row) {
    List<Formula> choices = new ArrayList<>();
    for (int at = 0; at < row.cells().size(); at++) {
      int variable = table.variables().get(at);
      if (!row.cells().get(at).isEmpty()) {
        choices.add(
            Formula.is(
                variable,
                Names.value(
                    question.model().variable(variable), row.cells().get(at), row.place())));
      }
    }
    return new Formula.And(choices);
  }
}

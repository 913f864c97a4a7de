package dev.variscope.service.query;

import dev.variscope.documents.Entry;
import dev.variscope.engine.best.Repairs;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Evaluation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.query.Query;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.ChangedChoice;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.Repair;
import dev.variscope.v1.RepairRequest;
import dev.variscope.v1.RepairResponse;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the nearest valid orders. */
final class RepairRpc {
  private RepairRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        QueryServiceGrpc.getRepairMethod(),
        (request, cancellation) -> repair(catalog, request, cancellation));
  }

  private static RepairResponse repair(
      Catalog catalog, RepairRequest request, Cancellation cancellation) {
    Question order = Question.resolveCheck(catalog, request.getQuery());
    Question kept = order.where(order.condition(request.getKeep(), "keep"));
    Attribute tieBreak =
        request.getMinimize().isEmpty() ? null : order.attribute(request.getMinimize(), "minimize");
    List<Repair> repairs =
        repairs(
            kept,
            order.conjuncts().stream().distinct().toList(),
            tieBreak,
            Math.max(1, Calls.count("top", request.getTop())),
            cancellation);
    var response =
        RepairResponse.newBuilder()
            .setModel(order.warningOfAnyDay("a repair may hold on some days only").version())
            .addAllRepairs(repairs)
            .setAttribute(tieBreak == null ? "" : tieBreak.name());
    return (repairs.isEmpty()
            ? response.setConflict(ExplainRpc.explain(kept, request.getKeep(), cancellation))
            : response)
        .build();
  }

  /** The repairs of some choices within a question's filter. */
  static List<Repair> repairs(
      Question kept,
      List<Formula> choices,
      @Nullable Attribute tieBreak,
      long count,
      Cancellation cancellation) {
    Model model = kept.model();
    Query query = kept.query();
    return Repairs.of(
            model,
            (filter, cost) ->
                kept.engine().plan(query.withFilter(filter), List.of(cost), cancellation),
            choices,
            query.filter(),
            tieBreak,
            count,
            cancellation)
        .stream()
        .map(
            found -> {
              Repair.Builder repair =
                  Repair.newBuilder()
                      .setAmount(
                          tieBreak == null
                              ? ""
                              : kept.amount(tieBreak, variable -> found.product()[variable]));
              found
                  .givenUp()
                  .forEach(choice -> repair.addChanges(change(kept, choice, found.product())));
              return repair.build();
            })
        .toList();
  }

  private static ChangedChoice.Builder change(Question question, Formula choice, int[] product) {
    Model model = question.model();
    ChangedChoice.Builder change =
        ChangedChoice.newBuilder().setFrom(FormulaWriter.write(model, choice));
    for (Attribute attribute : model.attributes()) {
      if (Mentions.has(choice, attribute.term())) {
        return change
            .setVariable(attribute.name())
            .setTo(question.amount(attribute, variable -> product[variable]));
      }
    }
    List<Integer> variables = Mentions.of(choice);
    if (variables.size() == 1) {
      List<String> labels = model.variable(variables.get(0)).domain().labels();
      change.setFrom(
          Entry.set(
                  IntStream.range(0, labels.size())
                      .filter(value -> new Evaluation(model, any -> value).holds(choice))
                      .mapToObj(labels::get)
                      .toList(),
                  labels.size())
              .text());
    }
    return change
        .setVariable(
            variables.stream()
                .map(variable -> model.variable(variable).name())
                .collect(Collectors.joining(", ")))
        .setTo(
            variables.stream()
                .map(variable -> model.variable(variable).domain().labels().get(product[variable]))
                .collect(Collectors.joining(", ")));
  }
}

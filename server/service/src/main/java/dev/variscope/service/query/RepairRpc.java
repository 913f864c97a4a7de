package dev.variscope.service.query;

import dev.variscope.documents.Entry;
import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Evaluation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.question.best.FindRepairs;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Asked;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Fields;
import dev.variscope.v1.ChangedChoice;
import dev.variscope.v1.QueryServiceGrpc;
import dev.variscope.v1.Repair;
import dev.variscope.v1.RepairRequest;
import dev.variscope.v1.RepairResponse;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the nearest valid orders. */
final class RepairRpc {
  private RepairRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        QueryServiceGrpc.getRepairMethod(),
        (request, cancellation) ->
            repair(Asked.unscoped(catalog, request.getQuery(), cancellation), request));
  }

  private static RepairResponse repair(Asked asked, RepairRequest request) {
    Asked kept =
        asked.section(
            "",
            Fields.where(asked.context.unfiltered(), request.getKeep(), "keep", asked.cancellation),
            List.of());
    Attribute tieBreak = asked.optionalAttribute(request.getMinimize(), "minimize");
    var repairs =
        asked.ask(
            new FindRepairs(
                asked.context,
                kept.context.condition(),
                tieBreak,
                Math.max(1, Calls.count("top", request.getTop()))));
    var response =
        RepairResponse.newBuilder().setAttribute(tieBreak == null ? "" : tieBreak.name());
    repairs.forEach(
        found ->
            response.addRepairs(
                message(asked, found)
                    .setAmount(
                        tieBreak == null
                            ? ""
                            : asked
                                .context
                                .amount(tieBreak, variable -> found.product()[variable])
                                .toPlainString())));
    boolean valid = !repairs.isEmpty() && repairs.get(0).givenUp().isEmpty();
    if (repairs.isEmpty()) {
      List<String> choices =
          response.setConflict(ExplainRpc.explain(kept)).getConflict().getChoicesList();
      asked.notes.remark(
          "no repair: "
              + (choices.isEmpty()
                  ? "the model has no product"
                  : "no product has " + String.join(" and ", choices) + ", which is to be kept"));
    } else if (valid) {
      asked.notes.remark("the order is valid");
    }
    return response.setModel(asked.version()).setVerdict(asked.verdict(!valid)).build();
  }

  /** Returns the changes of a repair. */
  static Repair.Builder message(Asked asked, FindRepairs.Repair found) {
    Repair.Builder repair = Repair.newBuilder();
    found.givenUp().forEach(choice -> repair.addChanges(change(asked, choice, found.product())));
    return repair;
  }

  private static ChangedChoice.Builder change(Asked asked, Formula choice, int[] product) {
    Model model = asked.model;
    ChangedChoice.Builder change =
        ChangedChoice.newBuilder().setFrom(FormulaWriter.write(model, choice));
    for (Attribute attribute : model.attributes()) {
      if (Mentions.has(choice, attribute.term())) {
        return change
            .setVariable(attribute.name())
            .setTo(asked.context.amount(attribute, variable -> product[variable]).toPlainString());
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

package dev.variscope.service.model;

import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Messages;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Fields;
import dev.variscope.service.catalog.VersionedModel;
import dev.variscope.v1.ListRulesRequest;
import dev.variscope.v1.ListRulesResponse;
import dev.variscope.v1.ModelServiceGrpc;
import java.util.List;

/** Lists the rules of a model. */
final class RulesRpc {
  private static final int MOST_RULES = 200;
  private static final int MOST_TABLE_ROWS = 50;

  private RulesRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return Rpc.unary(
        ModelServiceGrpc.getListRulesMethod(),
        (request, cancellation) -> rules(catalog.find("model", request.getModel()), request));
  }

  private static ListRulesResponse rules(VersionedModel asked, ListRulesRequest request) {
    Model model = asked.engine().model();
    List<Integer> variables =
        Fields.scope(
            model,
            request.getVariable().isEmpty() ? List.of() : List.of(request.getVariable()),
            "variable");
    List<Rule> rules =
        model.rules().stream()
            .filter(
                rule -> variables.isEmpty() || Mentions.of(rule.formula()).containsAll(variables))
            .toList();
    var response =
        ListRulesResponse.newBuilder().setModel(asked.version()).setTotalCount(rules.size());
    rules.stream()
        .skip(Calls.count("skip", request.getSkip()))
        .limit(MOST_RULES)
        .forEach(rule -> response.addRules(Messages.of(model, rule, MOST_TABLE_ROWS)));
    return response.build();
  }
}

package dev.variscope.service.query;

import dev.variscope.engine.format.Names;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Statistics;
import dev.variscope.engine.query.Verdict;
import dev.variscope.engine.question.orders.CheckOrders;
import dev.variscope.engine.question.orders.OrderChecker;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.catalog.Asked;
import dev.variscope.service.catalog.Fields;
import dev.variscope.v1.Answer;
import dev.variscope.v1.AnswerHeader;
import dev.variscope.v1.AnswerTrailer;
import dev.variscope.v1.RequestColumns;
import java.util.List;

/** Answers the rows of one table of requests. */
final class RowChecker {
  private final Asked asked;
  private final OrderChecker checker;
  private final int width;
  private final int witnessSize;
  private long rows;
  private long solverCalls;
  private Algorithm algorithm = Algorithm.AUTO;

  RowChecker(Asked asked, CheckOrders question) {
    this.asked = asked;
    checker = asked.ask(question);
    width = question.variables().size();
    witnessSize = question.witness() ? asked.model.productSize() : 0;
  }

  static RowChecker of(Asked asked, RequestColumns columns) {
    String field = "columns.variables";
    if (columns.getVariablesCount() == 0) {
      throw Errors.badField(field, "a table needs at least one variable");
    }
    List<Integer> variables =
        Fields.in(
            field,
            any ->
                Names.columns(
                    asked.model,
                    columns.getVariablesList(),
                    at -> Place.of(field + "[" + at + "]")));
    return new RowChecker(
        asked,
        new CheckOrders(
            asked.context,
            variables,
            columns.getWitness(),
            columns.getExplain(),
            columns.getRepair()));
  }

  AnswerHeader header() {
    AnswerHeader.Builder header =
        AnswerHeader.newBuilder().setModel(asked.version()).setVerdict(asked.verdict(false));
    asked
        .model
        .variables()
        .subList(0, witnessSize)
        .forEach(variable -> header.addWitnessVariables(Messages.of(variable)));
    if (witnessSize > 0) {
      asked.model.attributes().forEach(attribute -> header.addAttributes(attribute.name()));
    }
    return header.build();
  }

  Answer answer(List<String> cells) {
    rows++;
    if (cells.size() != width) {
      return error(
          Math.min(cells.size(), width) + 1,
          "expected " + width + " cells, but the row has " + cells.size());
    }
    OrderChecker.Checked checked = checker.check(cells);
    if (checked.fault() != null) {
      int column = checked.fault().place().column();
      return error(
          column,
          checked.fault().problem()
              + (cells.get(column - 1).equals("*") ? "; for no choice, leave the cell empty" : ""));
    }
    Verdict verdict = checked.verdict();
    algorithm = verdict.statistics().algorithm();
    solverCalls += verdict.statistics().solverCalls();
    Answer.Builder answer =
        Answer.newBuilder()
            .setResult(verdict.valid() ? Answer.Result.RESULT_VALID : Answer.Result.RESULT_INVALID)
            .setReason(checked.reason());
    if (!verdict.witness().isEmpty()) {
      answer
          .addAllWitness(verdict.witness().subList(0, witnessSize))
          .addAllAmounts(asked.amounts(verdict.witness()::get));
    }
    return (checked.repair() == null
            ? answer
            : answer.setRepair(RepairRpc.message(asked, checked.repair())))
        .build();
  }

  AnswerTrailer trailer() {
    return AnswerTrailer.newBuilder()
        .setRowCount(rows)
        .setStatistics(Messages.of(new Statistics(algorithm, solverCalls, 0)))
        .build();
  }

  private static Answer error(int column, String problem) {
    return Answer.newBuilder()
        .setResult(Answer.Result.RESULT_ERROR)
        .setError(problem)
        .setErrorColumn(column)
        .build();
  }
}

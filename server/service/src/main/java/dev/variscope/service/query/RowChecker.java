package dev.variscope.service.query;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.format.Names;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.Query;
import dev.variscope.engine.query.Statistics;
import dev.variscope.engine.query.Verdict;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Messages;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.Answer;
import dev.variscope.v1.AnswerHeader;
import dev.variscope.v1.AnswerTrailer;
import dev.variscope.v1.RequestColumns;
import dev.variscope.v1.RequestRow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers the rows of one table of requests. */
final class RowChecker {
  static final String ANY_DAY =
      "a request is valid if it is so on any day, whatever date its row has";
  private static final String VARIABLES_FIELD = "columns.variables";
  private static final Place CELL = Place.of("rows.cells");

  private final Question question;
  private final int[] columns;
  private final int witnessSize;
  private final boolean explains;
  private final boolean repairs;
  private @Nullable Reasons reasons;
  private long rows;
  private long solverCalls;
  private Algorithm algorithm = Algorithm.AUTO;

  RowChecker(Question question, RequestColumns asked) {
    this.question = question;
    explains = asked.getExplain();
    repairs = asked.getRepair();
    witnessSize = asked.getWitness() ? question.model().productSize() : 0;
    columns = new int[asked.getVariablesCount()];
    if (columns.length == 0) {
      throw Errors.badField(VARIABLES_FIELD, "a table needs at least one variable");
    }
    boolean[] named = new boolean[question.model().variables().size()];
    for (int column = 0; column < columns.length; column++) {
      String field = VARIABLES_FIELD + "[" + column + "]";
      String name = asked.getVariables(column);
      try {
        columns[column] = Names.variable(question.model(), name, Place.of(field));
      } catch (InputException e) {
        throw Errors.badField(field, e.problem());
      }
      if (named[columns[column]]) {
        throw Errors.badField(field, "the variable " + Spelling.quote(name) + " has two columns");
      }
      named[columns[column]] = true;
    }
  }

  AnswerHeader header() {
    AnswerHeader.Builder header = AnswerHeader.newBuilder().setModel(question.version());
    for (Variable variable : question.model().variables().subList(0, witnessSize)) {
      header.addWitnessVariables(Messages.of(variable));
    }
    if (witnessSize > 0) {
      question.model().attributes().forEach(attribute -> header.addAttributes(attribute.name()));
    }
    return header.build();
  }

  Answer answer(RequestRow row, Cancellation cancellation) {
    rows++;
    int cells = row.getCellsCount();
    if (cells != columns.length) {
      return error(
          Math.min(cells, columns.length),
          "expected " + columns.length + " cells, but the row has " + cells);
    }
    List<Formula> choices = new ArrayList<>(cells + 1);
    for (int column = 0; column < cells; column++) {
      String label = row.getCells(column);
      try {
        if (!label.isEmpty()) {
          choices.add(Formula.is(columns[column], value(columns[column], label)));
        }
      } catch (InputException e) {
        return error(
            column,
            e.problem() + (label.equals("*") ? "; for no choice, leave the cell empty" : ""));
      }
    }
    int chosen = choices.size();
    if (!question.query().filter().equals(Formula.TRUE)) {
      choices.add(question.query().filter());
    }
    Formula request = new Formula.And(choices);
    Answer answer = check(request, cancellation);
    return answer.getResult() == Answer.Result.RESULT_VALID || !(explains || repairs)
        ? answer
        : withAdvice(answer.toBuilder(), request, choices.subList(0, chosen), cancellation);
  }

  private Answer withAdvice(
      Answer.Builder invalid, Formula request, List<Formula> choices, Cancellation cancellation) {
    if (explains) {
      reasons = reasons == null ? new Reasons(question, cancellation) : reasons;
      invalid.setReason(reasons.of(request));
    }
    if (repairs) {
      RepairRpc.repairs(question, choices, null, 1, cancellation).forEach(invalid::setRepair);
    }
    return invalid.build();
  }

  AnswerTrailer trailer() {
    return AnswerTrailer.newBuilder()
        .setRowCount(rows)
        .setStatistics(Messages.of(new Statistics(algorithm, solverCalls, 0)))
        .build();
  }

  private int value(int index, String label) {
    return Names.value(question.model().variable(index), label, CELL);
  }

  private Answer check(Formula request, Cancellation cancellation) {
    Query shared = question.query();
    Query query = new Query(List.of(), request, shared.algorithm(), shared.symmetry());
    Verdict verdict = question.engine().check(query, witnessSize > 0, cancellation);
    algorithm = verdict.statistics().algorithm();
    solverCalls += verdict.statistics().solverCalls();
    return Answer.newBuilder()
        .setResult(verdict.valid() ? Answer.Result.RESULT_VALID : Answer.Result.RESULT_INVALID)
        .addAllWitness(verdict.witness().subList(0, verdict.valid() ? witnessSize : 0))
        .addAllAmounts(
            verdict.valid() && witnessSize > 0
                ? question.amounts(verdict.witness()::get)
                : List.of())
        .build();
  }

  private static Answer error(int column, String problem) {
    return Answer.newBuilder()
        .setResult(Answer.Result.RESULT_ERROR)
        .setError(problem)
        .setErrorColumn(column + 1)
        .build();
  }
}

package dev.variscope.cli.command;

import dev.variscope.cli.input.InputFiles;
import dev.variscope.cli.input.Requests;
import dev.variscope.cli.output.AnswerColumns;
import dev.variscope.cli.output.AnswerWriter;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Session;
import dev.variscope.client.Answers;
import dev.variscope.client.VariscopeException;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.Page;
import dev.variscope.documents.Table;
import dev.variscope.engine.format.OrderBook;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Variable;
import dev.variscope.v1.Answer;
import dev.variscope.v1.GetModelResponse;
import dev.variscope.v1.RequestColumns;
import dev.variscope.v1.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of {@code check --requests}. */
final class TableCheck {
  private final CheckCommand command;
  private final Call call;
  private final Session session;
  private long valid;
  private long invalid;
  private long errors;

  TableCheck(CheckCommand command, Call call) {
    this.command = command;
    this.call = call;
    session = call.session;
  }

  /** Answers every row of the file. */
  Verdict run(String file) {
    return InputFiles.read(
        file,
        bytes -> {
          GetModelResponse model = session.describe(Path.of(""), command.model);
          session.progress().show("checking");
          Requests requests =
              new Requests(
                  OrderBook.open(
                      file, bytes, names(model), command.labels, session.progress()::warn),
                  session.progress());
          return check(
              RequestColumns.newBuilder()
                  .setQuery(call.query.setModel(model.getModel().getReference()))
                  .addAllVariables(requests.book.variableNames())
                  .setWitness(command.witness)
                  .setExplain(command.explain)
                  .setRepair(command.repair)
                  .build(),
              requests);
        });
  }

  /** Returns the exit code of the worst row. */
  int exit() {
    return errors > 0 ? Exit.BAD_INPUT : invalid > 0 ? Exit.NEGATIVE_FINDING : Exit.DONE;
  }

  private Verdict check(RequestColumns columns, Requests requests) {
    try (Answers answers = session.client().check(columns, requests)) {
      Verdict verdict = answers.header().getVerdict();
      session.progress().tell(verdict);
      session.progress().beforeAnswer();
      AnswerColumns shown =
          new AnswerColumns(
              answers.header(), requests.book.labelNames(), command.explain, command.repair);
      if (call.format.isDocument()) {
        call.show(
            new Page(
                Fact.ofReply(answers.header().getModel(), verdict, List.of()),
                table(answers, requests, shown)));
        while (answers.next()) {
          take(answers, requests);
        }
      } else {
        stream(answers, requests, new AnswerWriter(shown, call.format, call.out));
      }
      call.statistics.add("valid: " + valid + "\ninvalid: " + invalid + "\nerrors: " + errors);
      call.add(answers.trailer().getStatistics());
      return verdict;
    } catch (VariscopeException e) {
      throw requests.place(e);
    }
  }

  private void stream(Answers answers, Requests requests, AnswerWriter writer) {
    // Also when nobody reads the output any more: the exit code speaks of all rows.
    while (answers.next()) {
      String error = take(answers, requests);
      writer.add(answers.get(), requests.labels(), error);
      if (!answers.hasBufferedAnswer()) {
        writer.flush();
        session.progress().rows(valid + invalid + errors);
      }
    }
    writer.finish();
  }

  private Table table(Answers answers, Requests requests, AnswerColumns shown) {
    Supplier<List<Entry>> row =
        () -> {
          take(answers, requests);
          long number = valid + invalid + errors;
          List<Entry> entries =
              shown.cells(number, answers.get(), requests.labels()).stream()
                  .map(Entry::of)
                  .collect(Collectors.toCollection(ArrayList::new));
          entries.set(0, Entry.number(number));
          entries.set(
              1,
              Entry.of(
                  entries.get(1).text(),
                  answers.get().getResult() == Answer.Result.RESULT_VALID
                      ? Entry.Look.GOOD
                      : Entry.Look.BAD));
          Map<String, String> witness = answers.witness();
          answers
              .header()
              .getWitnessVariablesList()
              .forEach(
                  variable -> entries.add(Entry.of(witness.getOrDefault(variable.getName(), ""))));
          shown.amounts(answers.get()).forEach(amount -> entries.add(Entry.count(amount)));
          return entries;
        };
    return new Table("Requests", shown.names(), Table.pull(answers::next, row), () -> "");
  }

  /** Counts the current answer, and returns its error or else an empty text. */
  private String take(Answers answers, Requests requests) {
    String error = requests.answered(answers.get());
    switch (answers.get().getResult()) {
      case RESULT_VALID -> valid++;
      case RESULT_INVALID -> invalid++;
      default -> {
        errors++;
        session.progress().say(error);
      }
    }
    return error;
  }

  /** Returns a model that has only the names of the variables and attributes. */
  private static Model names(GetModelResponse model) {
    return new Model(
            Stream.concat(
                    model.getVariablesList().stream(), model.getDerivedVariablesList().stream())
                .map(variable -> new Variable(variable.getName(), Domain.BOOLEAN))
                .toList(),
            List.of())
        .withAttributes(
            model.getAttributesList().stream()
                .map(name -> new Attribute(name, 0, List.of()))
                .toList());
  }
}

package dev.variscope.cli.command;

import dev.variscope.cli.input.InputFiles;
import dev.variscope.cli.input.Requests;
import dev.variscope.cli.output.AnswerColumns;
import dev.variscope.cli.output.AnswerWriter;
import dev.variscope.cli.output.Destination;
import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Progress;
import dev.variscope.cli.session.Session;
import dev.variscope.client.Answers;
import dev.variscope.client.VariscopeException;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.Format;
import dev.variscope.documents.Page;
import dev.variscope.documents.Table;
import dev.variscope.engine.format.Names;
import dev.variscope.engine.format.table.TableReader;
import dev.variscope.v1.Answer;
import dev.variscope.v1.GetModelResponse;
import dev.variscope.v1.Query;
import dev.variscope.v1.RequestColumns;
import dev.variscope.v1.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of {@code check --requests}. */
final class TableCheck {
  private final CheckCommand command;
  private final Session session;
  private long valid;
  private long invalid;
  private long errors;

  TableCheck(CheckCommand command, Session session) {
    this.command = command;
    this.session = session;
  }

  /** Answers every row of the file, and returns the exit code. */
  int run(String file, Format format, Destination out) {
    Query.Builder query = command.query();
    return InputFiles.read(
        file,
        bytes -> {
          GetModelResponse model = session.describe(Path.of(""), command.model);
          session.progress().show("checking");
          Predicate<String> isVariable = Names.among(names(model));
          TableReader table = TableReader.open(file, bytes, isVariable, session.progress()::warn);
          Requests requests = new Requests(table, isVariable, command.labels, session.progress());
          var columns =
              RequestColumns.newBuilder()
                  .setQuery(query.setModel(model.getModel().getReference()))
                  .addAllVariables(requests.variableNames())
                  .setWitness(command.witness)
                  .setExplain(command.explain)
                  .setRepair(command.repair);
          check(columns.build(), requests, format, out);
          return errors > 0 ? Exit.BAD_INPUT : invalid > 0 ? Exit.NEGATIVE_FINDING : Exit.DONE;
        });
  }

  private void check(RequestColumns columns, Requests requests, Format format, Destination out) {
    Progress progress = session.progress();
    try (Answers answers = session.client().check(columns, requests)) {
      progress.warnOf(answers.header().getModel());
      progress.beforeAnswer();
      AnswerColumns shown =
          new AnswerColumns(
              answers.header(), requests.labelNames(), command.explain, command.repair);
      if (format.isDocument()) {
        session.show(
            new Page(
                Fact.ofQuery(
                    answers.header().getModel(), columns.getQuery().getFilter(), List.of()),
                table(answers, requests, shown)),
            format,
            out);
        while (answers.next()) {
          take(answers, requests);
        }
      } else {
        stream(answers, requests, new AnswerWriter(shown, format, out));
      }
      if (command.stats) {
        progress.say("valid: " + valid + "\ninvalid: " + invalid + "\nerrors: " + errors);
      }
      command.report(session, answers.trailer().getStatistics());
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

  private static List<String> names(GetModelResponse model) {
    return Stream.concat(
            model.getVariablesList().stream(), model.getDerivedVariablesList().stream())
        .map(Variable::getName)
        .toList();
  }
}

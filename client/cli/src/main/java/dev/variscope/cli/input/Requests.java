package dev.variscope.cli.input;

import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Progress;
import dev.variscope.client.VariscopeException;
import dev.variscope.engine.format.input.Heading;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.format.table.TableReader;
import dev.variscope.engine.format.table.TableRow;
import dev.variscope.v1.Answer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table on their way to the service, and their places until the answers are back. A
 * row that cannot be read goes without cells: it keeps its number, and is answered as an error.
 */
public final class Requests implements Iterator<List<String>> {
  private final TableReader table;
  private final Deque<TableRow> unanswered = new ArrayDeque<>();
  private final Progress progress;
  private @Nullable TableRow next;
  private boolean warned;
  private final List<Integer> labels = new ArrayList<>();
  private final List<Integer> variables = new ArrayList<>();
  private List<String> lastLabels = List.of();

  /**
   * Takes the headings of the labels that are not familiar. Any other column must name a variable.
   */
  public Requests(
      TableReader table, Predicate<String> isVariable, List<String> given, Progress progress) {
    this.table = table;
    this.progress = progress;
    List<String> keys = table.names().stream().map(Matching::key).toList();
    List<String> wanted = given.stream().map(Matching::key).toList();
    for (String label : given) {
      if (!keys.contains(Matching.key(label))) {
        throw Failure.badInput(
            "--label: the table has no column "
                + Spelling.quote(label)
                + Spelling.suggestion(label, table.names(), ""));
      }
    }
    for (int at = 0; at < keys.size(); at++) {
      String name = table.names().get(at);
      (wanted.contains(keys.get(at)) || (!isVariable.test(name) && Heading.of(name) != null)
              ? labels
              : variables)
          .add(at);
    }
  }

  public List<String> variableNames() {
    return variables.stream().map(table.names()::get).toList();
  }

  public List<String> labelNames() {
    return labels.stream().map(table.names()::get).toList();
  }

  /** The labels of the row that was answered last. */
  public List<String> labels() {
    return lastLabels;
  }

  @Override
  public boolean hasNext() {
    next = next == null ? table.next() : next;
    return next != null;
  }

  @Override
  public List<String> next() {
    TableRow row = hasNext() ? next : null;
    if (row == null) {
      throw new NoSuchElementException();
    }
    next = null;
    unanswered.addLast(row);
    if (!warned && row.fault().isEmpty() && row.cells().stream().allMatch(String::isEmpty)) {
      warned = true;
      progress.warn(
          table.placeOfCell(row.line(), 0)
              + ": this and any other row of empty cells is a request without choices");
    }
    return labels.isEmpty() || row.cells().isEmpty()
        ? row.cells()
        : variables.stream().map(row.cells()::get).toList();
  }

  /** Takes the answer to the oldest open row. Returns its error with the place, or else nothing. */
  public String answered(Answer answer) {
    TableRow row = unanswered.removeFirst();
    lastLabels =
        labels.isEmpty()
            ? List.of()
            : labels.stream().map(at -> row.cells().isEmpty() ? "" : row.cells().get(at)).toList();
    return answer.getResult() != Answer.Result.RESULT_ERROR || !row.fault().isEmpty()
        ? row.fault()
        : table.placeOfCell(
                row.line(), variables.get(Math.min(answer.getErrorColumn(), variables.size()) - 1))
            + ": "
            + answer.getError();
  }

  /** A complaint about a name in the header, told of its place; any other error as it is. */
  public RuntimeException place(VariscopeException e) {
    int names = variables.size();
    for (int at = 0; at < names; at++) {
      if (e.field().equals("columns.variables[" + at + "]")) {
        Failure failure = Failure.badField(table.placeOfName(variables.get(at)).toString(), e);
        return String.valueOf(e.getMessage()).contains("unknown variable")
            ? Failure.badInput(
                failure.getMessage()
                    + "\nif the column only labels the requests, name it with --label")
            : failure;
      }
    }
    return e;
  }
}

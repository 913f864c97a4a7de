package dev.variscope.cli.input;

import dev.variscope.cli.session.Exit;
import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Progress;
import dev.variscope.client.VariscopeException;
import dev.variscope.engine.format.OrderBook;
import dev.variscope.engine.model.Place;
import dev.variscope.v1.Answer;
import dev.variscope.v1.RequestRow;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an order book on their way to the service, and their places until the answers are
 * back. A row that cannot be read goes without cells: it keeps its number, and is answered as an
 * error.
 */
public final class Requests implements Iterator<RequestRow> {
  public final OrderBook book;
  private final Deque<OrderBook.Order> unanswered = new ArrayDeque<>();
  private final Progress progress;
  private OrderBook.@Nullable Order next;
  private boolean warned;
  private OrderBook.Order last = new OrderBook.Order(List.of(), "", "");
  private final long[] orders = new long[Answer.Result.values().length];
  private final long[] units = new long[orders.length];

  public Requests(OrderBook book, Progress progress) {
    this.book = book;
    this.progress = progress;
  }

  /** Returns the labels of the row that was answered last. */
  public List<String> labels() {
    return last.labels();
  }

  /** Returns where the row that was answered last stands. */
  public Place place() {
    return book.place(last);
  }

  @Override
  public boolean hasNext() {
    next = next == null ? book.next() : next;
    return next != null;
  }

  @Override
  public RequestRow next() {
    OrderBook.Order order = hasNext() ? next : null;
    if (order == null) {
      throw new NoSuchElementException();
    }
    next = null;
    unanswered.addLast(order);
    if (!warned && order.isBlank()) {
      warned = true;
      progress.warn(
          book.place(order)
              + ": this and any other row of empty cells is a request without choices");
    }
    return RequestRow.newBuilder()
        .addAllCells(order.cells())
        .setDay(order.day())
        .setQuantity(order.quantity())
        .build();
  }

  /**
   * Takes the answer to the oldest open row. Shows its errors with their places, and returns them.
   */
  public String answered(Answer answer) {
    last = unanswered.removeFirst();
    orders[answer.getResultValue()]++;
    units[answer.getResultValue()] += answer.getUnitCount();
    if (!answer.getWarning().isEmpty()) {
      progress.warn(place() + ": " + answer.getWarning());
    }
    String errors =
        !last.fault().isEmpty() || answer.getErrorsCount() == 0
            ? last.fault()
            : answer.getErrorsList().stream()
                .map(error -> book.place(last, error.getColumn() - 1) + ": " + error.getProblem())
                .collect(Collectors.joining("\n"));
    if (!errors.isEmpty()) {
      progress.say(errors);
    }
    return errors;
  }

  /**
   * Takes the next answer as {@link #answered} does, and also names its order if that is invalid.
   */
  public void answeredAloud(Answer answer) {
    answered(answer);
    if (answer.getResult() == Answer.Result.RESULT_INVALID) {
      progress.note(
          place()
              + ": order "
              + count()
              + labels().stream()
                  .limit(1)
                  .filter(label -> !label.isEmpty())
                  .map(label -> " (" + label + ")")
                  .collect(Collectors.joining())
              + " is invalid"
              + (answer.getReason().isEmpty() ? "" : ": " + answer.getReason()));
    }
  }

  /** Returns the number of rows that have been answered. */
  public long count() {
    return LongStream.of(orders).sum();
  }

  /** Returns the totals of the answers so far, for people. */
  public String totals() {
    return "orders " + totals(orders) + (book.hasQuantities() ? "; units " + totals(units) : "");
  }

  private static String totals(long[] counts) {
    return LongStream.of(counts).sum()
        + ", valid "
        + counts[Answer.Result.RESULT_VALID_VALUE]
        + ", invalid "
        + counts[Answer.Result.RESULT_INVALID_VALUE]
        + ", errors "
        + counts[Answer.Result.RESULT_ERROR_VALUE];
  }

  /** Returns the exit code of the worst row. */
  public int exit() {
    return orders[Answer.Result.RESULT_ERROR_VALUE] > 0
        ? Exit.BAD_INPUT
        : orders[Answer.Result.RESULT_INVALID_VALUE] > 0 ? Exit.NEGATIVE_FINDING : Exit.DONE;
  }

  /**
   * Returns a complaint about a name in the header, told of its place, and any other error as it
   * is.
   */
  public RuntimeException place(VariscopeException e) {
    Matcher column = Pattern.compile("columns\\.variables\\[(\\d+)]").matcher(e.field());
    if (!column.matches()) {
      return e;
    }
    Failure failure =
        Failure.badField(book.placeOfName(Integer.parseInt(column.group(1))).toString(), e);
    return String.valueOf(e.getMessage()).contains("unknown variable")
        ? Failure.badInput(
            failure.getMessage()
                + "\nif the column is no variable, name it with --label, --date or --quantity")
        : failure;
  }
}

package dev.variscope.cli.input;

import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Progress;
import dev.variscope.client.VariscopeException;
import dev.variscope.engine.format.OrderBook;
import dev.variscope.v1.Answer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an order book on their way to the service, and their places until the answers are
 * back. A row that cannot be read goes without cells: it keeps its number, and is answered as an
 * error.
 */
public final class Requests implements Iterator<List<String>> {
  public final OrderBook book;
  private final Deque<OrderBook.Order> unanswered = new ArrayDeque<>();
  private final Progress progress;
  private OrderBook.@Nullable Order next;
  private boolean warned;
  private List<String> lastLabels = List.of();

  public Requests(OrderBook book, Progress progress) {
    this.book = book;
    this.progress = progress;
  }

  /** Returns the labels of the row that was answered last. */
  public List<String> labels() {
    return lastLabels;
  }

  @Override
  public boolean hasNext() {
    next = next == null ? book.next() : next;
    return next != null;
  }

  @Override
  public List<String> next() {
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
    return order.cells();
  }

  /** Takes the answer to the oldest open row. Returns its error with the place, or else nothing. */
  public String answered(Answer answer) {
    OrderBook.Order order = unanswered.removeFirst();
    lastLabels = order.labels();
    return answer.getResult() != Answer.Result.RESULT_ERROR || !order.fault().isEmpty()
        ? order.fault()
        : book.place(order, Math.min(answer.getErrorColumn(), order.cells().size()) - 1)
            + ": "
            + answer.getError();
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
            failure.getMessage() + "\nif the column only labels the requests, name it with --label")
        : failure;
  }
}

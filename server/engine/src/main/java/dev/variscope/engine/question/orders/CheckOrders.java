package dev.variscope.engine.question.orders;

import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.Note;
import dev.variscope.engine.question.Question;
import java.util.List;

/**
 * Gives a checker for any number of orders. The context's condition is a part of each, and no
 * repair gives it up.
 *
 * @param variables the variable of each cell of an order
 * @param haveDays whether the orders have days of their own
 * @param witness whether a valid order is to get a product
 * @param explain whether an invalid order is to get a reason
 * @param repair whether an order that is not valid is to get the fewest changes
 * @param complete whether a valid order is to get its defaults
 * @param fixed the variables that no repair may change
 */
public record CheckOrders(
    Context context,
    List<Integer> variables,
    boolean haveDays,
    boolean witness,
    boolean explain,
    boolean repair,
    boolean complete,
    List<Integer> fixed)
    implements Question<OrderChecker> {
  @Override
  public List<Note> notes() {
    return OrderReader.notes(context, haveDays);
  }

  @Override
  public OrderChecker answer(Inquiry inquiry) {
    return new OrderChecker(this, inquiry);
  }
}

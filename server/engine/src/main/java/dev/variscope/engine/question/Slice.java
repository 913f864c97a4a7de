package dev.variscope.engine.question;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.query.Combinations;
import dev.variscope.engine.solve.method.Method;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.slice.SliceModel;
import java.util.ArrayList;
import java.util.List;

/** Gives a model of the variables of a scope alone, whose products are the valid combinations. */
public record Slice(Context context, List<Integer> scope) implements Question<Model> {
  private static final int MOST_CELLS = 2_000_000;

  @Override
  public Model answer(Inquiry inquiry) {
    Encoding slice =
        inquiry
            .planner
            .encoded(inquiry.cancellation)
            .backends
            .slice(scope, context.condition(), inquiry.cancellation)
            .encoding;
    return SliceModel.of(
        inquiry.model, scope, slice, part -> table(inquiry, Gather.project(inquiry, part, true)));
  }

  private static Table table(Inquiry inquiry, Method.Projected part) {
    List<ValueSet> cells = new ArrayList<>();
    for (var rows = Combinations.of(inquiry.model, part).compactRows();
        rows.hasNext();
        cells.addAll(rows.next())) {
      if (cells.size() > MOST_CELLS) {
        throw new BudgetException(
            "the slice needs a table of more than "
                + MOST_CELLS
                + " cells; take a smaller scope, or add the variables that tie it together");
      }
    }
    return new Table(part.scope(), true, cells);
  }
}

package dev.variscope.engine.question;

import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the runs of days, among those of the context, on which a product can be built and satisfies
 * the context.
 *
 * @param scope the only variables of the product that count; empty for all
 * @param attribute if there is one, only the days count on which it is what the product has
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record FindDays(
    Context context, List<Integer> scope, int[] product, @Nullable Attribute attribute)
    implements Question<List<Days>> {
  @Override
  public List<Note> notes() {
    return List.of();
  }

  @Override
  public List<Days> answer(Inquiry inquiry) {
    Timeline timeline = inquiry.model.timeline();
    if (!timeline.isDated()) {
      return List.of(context.days());
    }
    List<Formula> all = new ArrayList<>(Cube.of(context.orAllVariables(scope), product).choices());
    all.add(context.condition());
    ValueSet periods =
        inquiry
            .planner
            .planSearch(inquiry.request(new Formula.And(all)))
            .answer((method, work) -> method.values(List.of(timeline.variable()), false, work))
            .possible()
            .get(0);
    IntFunction<@Nullable BigDecimal> amount =
        period ->
            attribute == null
                ? null
                : context.amount(
                    attribute,
                    variable -> variable == timeline.variable() ? period : product[variable]);
    BigDecimal own = amount.apply(product[timeline.variable()]);
    return timeline
        .runs(
            ValueSet.matching(
                timeline.periods().size(),
                period ->
                    periods.contains(period)
                        && Objects.compare(amount.apply(period), own, Comparator.naturalOrder())
                            == 0))
        .stream()
        .map(context.days()::and)
        .toList();
  }
}

package dev.variscope.engine.question;

import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.plan.Plan;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds, for each value of some variables, the range of an attribute among the products that have
 * the value.
 */
public record FindRanges(Context context, List<Integer> variables, Attribute attribute)
    implements Question<List<Map<Integer, FindRanges.Range>>> {
  /** The least and the greatest value of an attribute. */
  public record Range(BigDecimal least, BigDecimal greatest) {}

  /** Returns for each variable the range of each possible value. */
  @Override
  public List<Map<Integer, Range>> answer(Inquiry inquiry) {
    Plan plan = inquiry.planSums(attribute, attribute.negated());
    long[][] least = plan.leastByValue(0, variables);
    long[][] negated = plan.leastByValue(1, variables);
    return IntStream.range(0, least.length)
        .mapToObj(
            at ->
                IntStream.range(0, least[at].length)
                    .filter(value -> least[at][value] != Costs.INFINITE)
                    .boxed()
                    .collect(
                        Collectors.toMap(
                            value -> value,
                            value ->
                                new Range(
                                    attribute.number(least[at][value]),
                                    attribute.number(-negated[at][value])))))
        .toList();
  }
}

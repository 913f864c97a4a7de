package dev.variscope.engine.question.sample;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.Question;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws products, or combinations of a scope, each equally likely and with replacement. A draw has
 * a place for every variable, of which only those of the scope are filled. There is none if the
 * context has no product.
 */
public record Draw(Context context, List<Integer> scope, int count, long seed)
    implements Question<List<int[]>> {
  @Override
  public List<int[]> answer(Inquiry inquiry) {
    boolean products = scope.isEmpty() && !context.spansPeriods();
    List<Integer> columns = context.orAllVariables(scope);
    int width = inquiry.model.variables().size();
    Account.hold(inquiry.cancellation, count * (32 + 4L * width));
    Supplier<int[]> draws =
        (products ? inquiry.plan() : inquiry.planScope(columns, 0))
            .draws(columns, products, new Random(new SplittableRandom(seed).nextLong()));
    return draws == null
        ? List.of()
        : Stream.generate(draws)
            .limit(count)
            .map(
                row -> {
                  inquiry.cancellation.check();
                  int[] product = new int[width];
                  IntStream.range(0, row.length)
                      .forEach(column -> product[columns.get(column)] = row[column]);
                  return product;
                })
            .toList();
  }
}

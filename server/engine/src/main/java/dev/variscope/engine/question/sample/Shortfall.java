package dev.variscope.engine.question.sample;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Finds the combinations that some products have and others lack. A value of -1 is none. */
@API(status = INTERNAL)
public final class Shortfall {
  private final Wanted wanted;
  private final Consumer<List<Formula.In>> lacking;
  private final Budget budget;

  /** For each variable of the scope and each value, the products that have it. */
  private final BitSet[][] having;

  /** The products from this one on are the others. */
  private final int firstOther;

  private final List<Formula.In> prefix = new ArrayList<>();
  private long count;

  private Shortfall(
      Model model,
      Wanted wanted,
      List<int[]> some,
      List<int[]> others,
      Consumer<List<Formula.In>> lacking,
      Cancellation cancellation) {
    this.wanted = wanted;
    this.lacking = lacking;
    budget = Budget.unlimited(cancellation);
    firstOther = some.size();
    having =
        wanted.scope().stream()
            .map(
                variable -> {
                  BitSet[] byValue =
                      Stream.generate(BitSet::new)
                          .limit(model.variable(variable).size())
                          .toArray(BitSet[]::new);
                  for (int at = 0; at < some.size() + others.size(); at++) {
                    int value =
                        (at < some.size() ? some.get(at) : others.get(at - some.size()))[variable];
                    if (value >= 0) {
                      byValue[value].set(at);
                    }
                  }
                  return byValue;
                })
            .toArray(BitSet[][]::new);
  }

  /**
   * Visits each combination that only the first products have, and returns how many they have in
   * all.
   */
  public static long visit(
      Model model,
      Wanted wanted,
      List<int[]> some,
      List<int[]> others,
      Consumer<List<Formula.In>> lacking,
      Cancellation cancellation) {
    Shortfall search = new Shortfall(model, wanted, some, others, lacking, cancellation);
    BitSet all = new BitSet();
    all.set(0, some.size() + others.size());
    if (wanted.strength() > 0) {
      search.extend(all, 0);
    }
    return search.count;
  }

  private void extend(BitSet products, int from) {
    BitSet narrowed = new BitSet();
    boolean last = prefix.size() == wanted.strength() - 1;
    for (int at = from; at <= having.length - wanted.strength() + prefix.size(); at++) {
      for (int value = 0; value < having[at].length; value++) {
        budget.step(8);
        narrowed.clear();
        narrowed.or(products);
        narrowed.and(having[at][value]);
        if (narrowed.isEmpty() || narrowed.nextSetBit(0) >= firstOther) {
          continue;
        }
        count += last ? 1 : 0;
        if (!last || narrowed.length() <= firstOther) {
          prefix.add(new Formula.In(wanted.scope().get(at), ValueSet.of(value)));
          if (last) {
            lacking.accept(List.copyOf(prefix));
          } else {
            extend(narrowed, at + 1);
          }
          prefix.remove(prefix.size() - 1);
        }
      }
    }
  }
}

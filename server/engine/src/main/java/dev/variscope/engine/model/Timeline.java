package dev.variscope.engine.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The periods of a model: the runs of days on which the same rules and amounts are in force.
 *
 * <p>A dated model has one more derived variable, whose values are the periods, and a dated rule is
 * an implication from some of them. So one compiled model serves every day. Unlike other derived
 * variables, this one can have several values in one product.
 */
public final class Timeline {
  /** That of a model without dates. */
  public static final Timeline NONE = new Timeline(List.of(Days.ALWAYS), -1);

  private final List<Days> periods;
  private final int variable;

  private Timeline(List<Days> periods, int variable) {
    this.periods = periods;
    this.variable = variable;
  }

  /** The fewest periods of which each of the runs is a union, as the variable with this index. */
  static Timeline of(Collection<Days> runs, int variable) {
    NavigableSet<LocalDate> starts = new TreeSet<>(Set.of(LocalDate.MIN));
    for (Days run : runs) {
      starts.add(run.from());
      if (!run.until().equals(LocalDate.MAX)) {
        starts.add(run.until().plusDays(1));
      }
    }
    List<Days> periods = new ArrayList<>();
    for (LocalDate start : starts) {
      LocalDate next = starts.higher(start);
      periods.add(new Days(start, next == null ? LocalDate.MAX : next.minusDays(1)));
    }
    return periods.size() == 1 ? NONE : new Timeline(List.copyOf(periods), variable);
  }

  public boolean isDated() {
    return variable >= 0;
  }

  /** The index of the variable whose values are the periods, or -1. */
  public int variable() {
    return variable;
  }

  /** In their order. Together they are all days. */
  public List<Days> periods() {
    return periods;
  }

  /** The periods that share a day with a run. */
  public ValueSet periodsOf(Days run) {
    return ValueSet.range(periodOf(run.from()), periodOf(run.until()) + 1);
  }

  private int periodOf(LocalDate day) {
    int at =
        Collections.binarySearch(periods, new Days(day, day), Comparator.comparing(Days::from));
    return at >= 0 ? at : -at - 2;
  }

  /** Some periods as unbroken runs of days. */
  public List<Days> runs(ValueSet some) {
    List<Days> runs = new ArrayList<>();
    int first = some.first();
    while (first >= 0) {
      int last = some.nextGap(first) - 1;
      runs.add(new Days(periods.get(first).from(), periods.get(last).until()));
      first = some.next(last);
    }
    return runs;
  }

  /** The condition that the day is in a period of this run. */
  public Formula during(Days run) {
    ValueSet some = periodsOf(run);
    return some.size() == periods.size() ? Formula.TRUE : new Formula.In(variable, some);
  }

  /** The formula of a rule that is in force on some days only. */
  public Formula rule(Formula formula, Days run) {
    return run.isAlways() ? formula : new Formula.Implies(during(run), formula);
  }

  /** The condition of an amount that counts on some days only. */
  public Formula condition(Formula formula, Days run) {
    return run.isAlways() ? formula : new Formula.And(List.of(during(run), formula));
  }

  /** The days that {@link #rule} or {@link #condition} gave a formula. */
  public Days daysOf(Formula formula) {
    Formula.In guard = guard(formula);
    return guard == null ? Days.ALWAYS : runs(guard.values()).get(0);
  }

  /** The formula that {@link #rule} or {@link #condition} was given. */
  public Formula undated(Formula formula) {
    if (guard(formula) == null) {
      return formula;
    }
    return formula instanceof Formula.Implies rule
        ? rule.consequence()
        : ((Formula.And) formula).operands().get(1);
  }

  private Formula.@Nullable In guard(Formula formula) {
    Formula first =
        formula instanceof Formula.Implies rule
            ? rule.condition()
            : formula instanceof Formula.And and && and.operands().size() == 2
                ? and.operands().get(0)
                : formula;
    return !first.equals(formula)
            && first instanceof Formula.In in
            && in.variable() == variable
            && runs(in.values()).size() == 1
        ? in
        : null;
  }
}

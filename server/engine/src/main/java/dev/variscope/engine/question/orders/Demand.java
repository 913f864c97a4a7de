package dev.variscope.engine.question.orders;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.format.OrderBook;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Statistics;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.CountRows;
import dev.variscope.engine.question.Gather;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.Note;
import dev.variscope.engine.question.bom.Bill;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the orders so far need. Its memory does not grow with their number. For one thread at a
 * time.
 */
public final class Demand {
  /**
   * The demand for one thing in one period.
   *
   * @param period empty for all days, and for the orders without a day
   * @param cells the values of a scope, a variable and its value, or a part; none for the orders
   *     that leave a scope open
   * @param quantity the units that surely have it or, of a part, how many are certain
   * @param open the units that leave it open
   * @param units all valid units of the period
   */
  public record Row(
      String period, List<String> cells, BigDecimal quantity, long open, long units) {}

  /**
   * The rows of each period, all valid units, and of a scope the number of valid combinations that
   * no order has.
   */
  public record Result(List<Row> rows, long units, BigInteger neverOrdered, List<Note> notes) {}

  /** Finding a reason takes far longer than counting an order. */
  private static final int MOST_EXPLAINED = 1000;

  private static final class Period {
    long units;
    long open;
    final Map<IntArrayList, Long> combinations = new HashMap<>();

    /** For each variable the units with each value, and last those that leave it open. */
    long[][] values = {};

    @Nullable PartsTally parts;
  }

  private final CountDemand asked;
  private final Inquiry inquiry;
  private final Model model;
  private final Bill bill;
  private final OrderChecker checker;
  private final Map<Days, Period> periods =
      new TreeMap<>(Comparator.comparing(Days::isAlways).thenComparing(Days::from));
  private long invalid;

  Demand(CountDemand asked, Inquiry given) {
    this.asked = asked;
    bill = new Bill(asked.context(), asked.parts());
    inquiry = given.about(bill.context);
    model = inquiry.model;
    checker =
        new OrderChecker(
            new CheckOrders(
                bill.context,
                asked.variables(),
                asked.haveDays(),
                false,
                true,
                false,
                true,
                List.of()),
            inquiry);
  }

  /**
   * Checks an order, and counts it if it is valid. Only the first thousand invalid ones get a
   * reason.
   */
  public OrderChecker.Checked add(OrderBook.Order order) {
    return addAll(List.of(order)).get(0);
  }

  /** Adds some orders on the cores that are free. The reasons end after a whole call. */
  @API(status = INTERNAL)
  public List<OrderChecker.Checked> addAll(List<OrderBook.Order> orders) {
    List<OrderChecker.Checked> all = checker.inLanes(orders, this::count);
    invalid += all.stream().filter(checked -> !checked.valid()).count();
    checker.explains = invalid < MOST_EXPLAINED;
    return all;
  }

  /** Runs in any lane. All that it changes are sums, so the order of the calls does not matter. */
  private OrderChecker.Checked count(OrderChecker lane, OrderBook.Order order) {
    OrderChecker.Checked checked = lane.check(order);
    Completion completion = checked.completion();
    if (completion == null) {
      return checked;
    }
    Days days;
    try {
      days =
          asked.by() == CountDemand.By.ALL || order.day().isEmpty()
              ? Days.ALWAYS
              : lane.reader.day(order);
    } catch (InputException e) {
      return new OrderChecker.Checked(
          false, List.of(e), checked.units(), List.of(), List.of(), "", null, null);
    }
    Completer completer = Objects.requireNonNull(lane.completer);
    IntUnaryOperator only =
        variable ->
            variable < completion.values().length
                ? completion.values()[variable]
                : completer.onlyValue(variable);
    PartsTally parts =
        add(
                days.from().equals(LocalDate.MIN) ? Days.ALWAYS : asked.by().around(days.from()),
                completion.values(),
                IntArrayList.wrap(asked.scope().stream().mapToInt(only::applyAsInt).toArray()),
                checked.units())
            .parts;
    if (parts != null) {
      parts.add(only, completer.products(), checked.units());
    }
    return checked;
  }

  private Period period() {
    Period period = new Period();
    if (!asked.parts().isEmpty()) {
      period.parts = new PartsTally(bill);
    } else if (asked.scope().isEmpty()) {
      period.values =
          IntStream.range(0, model.productSize())
              .mapToObj(variable -> new long[model.variable(variable).size() + 1])
              .toArray(long[][]::new);
    }
    Account.hold(
        inquiry.cancellation,
        500L * bill.items.size()
            + Arrays.stream(period.values).mapToLong(counts -> 200L * counts.length).sum());
    return period;
  }

  /** Adds units with these values, and this row of the scope, and returns their period. */
  private synchronized Period add(Days days, int[] values, IntArrayList row, long units) {
    Period period = periods.computeIfAbsent(days, any -> period());
    period.units += units;
    for (int variable = 0; variable < period.values.length; variable++) {
      long[] counts = period.values[variable];
      counts[Math.floorMod(values[variable], counts.length)] += units;
    }
    if (period.parts != null || row.isEmpty()) {
      return period;
    }
    if (row.contains(-1)) {
      period.open += units;
    } else if (units > 0 && period.combinations.merge(row, units, Long::sum) == units) {
      Account.hold(inquiry.cancellation, 400 + 30L * row.size());
    }
    return period;
  }

  public Statistics statistics() {
    return checker.statistics();
  }

  /**
   * Returns the demand.
   *
   * @param limit if more combinations than this were never ordered, they get no rows
   * @param compact whether the values of a variable with many numbers that nobody ordered are given
   *     as runs
   */
  public Result result(long limit, boolean compact) {
    if (periods.isEmpty() && asked.by() == CountDemand.By.ALL) {
      periods.put(Days.ALWAYS, period());
    }
    List<Row> rows = new ArrayList<>();
    List<Note> notes = new ArrayList<>();
    BigInteger others =
        asked.scope().isEmpty()
            ? BigInteger.ZERO
            : periods.keySet().stream()
                .map(days -> neverOrdered(within(days), List.of(days)))
                .reduce(BigInteger.ZERO, BigInteger::add);
    boolean listsOthers =
        !asked.scope().isEmpty() && others.compareTo(BigInteger.valueOf(limit)) <= 0;
    periods.forEach(
        (days, period) -> {
          Function<List<String>, BiConsumer<BigDecimal, Long>> row =
              cells ->
                  (quantity, open) ->
                      rows.add(new Row(asked.by().name(days), cells, quantity, open, period.units));
          if (period.parts != null) {
            period.parts.forEach(part -> row.apply(List.of(part)));
          }
          period.combinations.entrySet().stream()
              .sorted(
                  Map.Entry.<IntArrayList, Long>comparingByValue()
                      .reversed()
                      .thenComparing(Map.Entry::getKey))
              .forEach(
                  ordered ->
                      row.apply(labels(ordered.getKey()))
                          .accept(BigDecimal.valueOf(ordered.getValue()), 0L));
          if (listsOthers) {
            Cursor valid = inquiry.ask(new Gather(within(days), asked.scope())).rows(List.of());
            while (valid.next()) {
              IntArrayList values = IntArrayList.wrap(valid.row());
              if (!period.combinations.containsKey(values)) {
                Account.hold(inquiry.cancellation, 200 + 30L * values.size());
                row.apply(labels(values)).accept(BigDecimal.ZERO, 0L);
              }
            }
          }
          if (period.open > 0) {
            row.apply(List.of()).accept(BigDecimal.ZERO, period.open);
          }
          for (int index = 0; index < period.values.length; index++) {
            Variable variable = model.variable(index);
            long[] counts = period.values[index];
            ValueSet ordered = ValueSet.matching(variable.size(), value -> counts[value] > 0);
            Stream.concat(
                    variable.domain().pieces(ordered, false).stream(),
                    variable.domain().pieces(ordered.complement(variable.size()), compact).stream())
                .sorted(Comparator.comparingInt(ValueSet::first))
                .forEach(
                    values ->
                        row.apply(List.of(variable.name(), variable.domain().label(values)))
                            .accept(
                                BigDecimal.valueOf(counts[values.first()]),
                                counts[variable.size()]));
          }
        });
    if (!asked.scope().isEmpty() && !listsOthers) {
      notes.add(
          Note.warning(
              others
                  + " valid combinations were never ordered; they are too many, and have no rows"));
    }
    if (periods.values().stream().anyMatch(period -> period.parts != null && period.parts.gaveUp)) {
      notes.add(
          Note.warning(
              "some orders leave so much open that parts which depend on it count as open, with no certain quantity"));
    }
    return new Result(
        rows,
        periods.values().stream().mapToLong(period -> period.units).sum(),
        asked.scope().isEmpty() || periods.size() <= 1
            ? others
            : neverOrdered(inquiry.context, periods.keySet()),
        notes);
  }

  /**
   * Returns the context of the products that can be built in a period, unless the days are given.
   */
  private Context within(Days days) {
    return inquiry.context.takesAnyDay()
        ? inquiry
            .context
            .choosing(List.of())
            .where(
                new Formula.And(List.of(inquiry.context.condition(), inquiry.context.during(days))))
        : inquiry.context;
  }

  private BigInteger neverOrdered(Context context, Collection<Days> some) {
    return inquiry
        .ask(new CountRows(context, asked.scope()))
        .value()
        .subtract(
            BigInteger.valueOf(
                some.stream()
                    .flatMap(
                        days ->
                            Objects.requireNonNull(periods.get(days))
                                .combinations
                                .keySet()
                                .stream())
                    .distinct()
                    .count()));
  }

  private List<String> labels(IntArrayList row) {
    return IntStream.range(0, row.size())
        .mapToObj(at -> model.variable(asked.scope().get(at)).domain().labels().get(row.getInt(at)))
        .toList();
  }
}

package dev.variscope.engine.question.bom;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cores;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Position;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Term;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.question.Gather;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.bom.PartFinding.Kind;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.probe.Probe;
import dev.variscope.engine.solve.probe.ProductSolver;
import dev.variscope.engine.solve.probe.SelectorSolver;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the positions of a bill of materials against the products. For one thread at a time. */
final class PartsCheck {
  /** A finding, and the products that show it; for an unused part, those that would have it. */
  private record Found(
      Kind kind,
      Position position,
      List<Position.Line> lines,
      Formula condition,
      @Nullable BigDecimal quantity) {
    Found(Kind kind, Position position, List<Position.Line> lines, Formula condition) {
      this(kind, position, lines, condition, null);
    }
  }

  /** A part whose total depends on more combinations than this gets none. */
  private static final int MOST_TOTALS = 64;

  /**
   * The conditions of a finding name the variables of its assemblies too, if they are then no more
   * than this.
   */
  private static final int WIDEST_CONDITION = 8;

  /** Up to so many combinations, asking about each is quicker than a projection. */
  private static final int MOST_ASKED_ROWS = 256;

  private static final int MOST_CONDITIONS = 20;

  /** Fewer positions are not worth a solver of their own. */
  private static final int LEAST_RUN = 250;

  private final Inquiry inquiry;
  private final List<Position> positions;
  private final Model model;
  private final Timeline original;
  private final Bill bill;
  private final IdentityHashMap<Position.Line, Bill.Item> items;
  private final Function<Bill.Item, @Nullable BitSet> closure;

  /** The variable that says whether the first assembly is present. Those of the others follow. */
  private final int presences;

  private final Formula filter;
  private final Days days;
  private final List<Formula> formulas;
  private final Probe probe;

  private @Nullable SelectorSolver rules;

  /** Takes positions whose conditions are on the model of the inquiry. */
  PartsCheck(Inquiry asked, List<Position> positions) {
    this.positions = positions;
    days = asked.context.days();
    original = asked.model.timeline();
    bill = new Bill(asked.context, positions);
    items = new IdentityHashMap<>();
    formulas = new ArrayList<>();
    bill.items.forEach(item -> items.put(item.line(), item));
    closure = bill.closure(Bill.Item::variables);
    presences = bill.context.model().variables().size();
    inquiry =
        asked.about(
            bill.context
                .withConditions(bill.places.stream().map(this::anyOf).toList())
                .using(Algorithm.AUTO, true));
    model = inquiry.model;
    filter = inquiry.context.condition();
    formulas.add(filter);
    for (Position position : positions) {
      formulas.add(within(position, bill.translation.of(position.needed())));
      position.lines().forEach(line -> formulas.add(usage(line)));
    }
    formulas.removeIf(formula -> !ProductSolver.hasArithmetic(formula));
    probe = inquiry.probe(formulas);
  }

  /** Makes a copy with solvers of its own, for another thread. */
  private PartsCheck(PartsCheck other) {
    inquiry = other.inquiry;
    positions = other.positions;
    model = other.model;
    original = other.original;
    bill = other.bill;
    items = other.items;
    closure = other.closure;
    presences = other.presences;
    filter = other.filter;
    days = other.days;
    formulas = other.formulas;
    probe = inquiry.probe(formulas);
  }

  private List<PartFinding> faults(List<Position> run, boolean brief) {
    return run.stream()
        .flatMap(position -> faults(position).stream())
        .map(found -> describe(found, brief))
        .toList();
  }

  CheckParts.Audit audit(boolean brief, boolean listsParts) {
    if (!probe.exists(filter)) {
      return new CheckParts.Audit(model, false, List.of());
    }
    List<PartFinding> findings =
        new ArrayList<>(
            Cores.map(
                positions,
                Math.max(LEAST_RUN, positions.size() / 4),
                run ->
                    (run.size() == positions.size() ? this : new PartsCheck(this))
                        .faults(run, brief)));
    if (listsParts || !inquiry.context.conjuncts().isEmpty()) {
      Function<Bill.Item, @Nullable BitSet> deciding = deciding();
      bill.items.stream()
          .filter(item -> probe.exists(usage(item.line()), filter))
          .collect(
              Collectors.groupingBy(
                  item ->
                      List.of(
                          bill.places(item.position().parent()).stream()
                              .limit(1)
                              .map(above -> above.line().part())
                              .toList(),
                          item.position().name(),
                          item.line().part()),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .values()
          .forEach(
              same -> totals(same, deciding).forEach(found -> findings.add(describe(found, true))));
    }
    return new CheckParts.Audit(model, true, findings);
  }

  private PartFinding describe(Found found, boolean brief) {
    boolean unused = found.kind == Kind.UNUSED;
    List<Formula> when =
        brief || unused ? List.of() : when(found).limit(MOST_CONDITIONS + 1).toList();
    Account.hold(inquiry.cancellation, 300L * (1 + when.size()));
    return new PartFinding(
        found.kind,
        found.position,
        found.lines,
        when.subList(0, Math.min(MOST_CONDITIONS, when.size())),
        when.size() > MOST_CONDITIONS,
        unused || !model.timeline().isDated() ? List.of() : days(found),
        unused && !brief ? rulesAgainst(found) : List.of(),
        path(found),
        found.quantity);
  }

  /** Of an assembly's places, it takes the first at which the finding shows. */
  private List<String> path(Found found) {
    List<String> path = new ArrayList<>();
    Formula shown =
        found.kind == Kind.UNUSED ? inquiry.context.during() : both(found.condition, filter);
    for (List<Bill.Item> places = bill.places(found.position.parent()); !places.isEmpty(); ) {
      Formula below = shown;
      Bill.Item place =
          places.stream()
              .filter(item -> probe.exists(usage(item.line()), below))
              .findFirst()
              .orElse(places.get(0));
      path.add(0, place.line().part());
      shown = both(usage(place.line()), shown);
      places = bill.places(place.position().parent());
    }
    return path;
  }

  private static Formula both(Formula one, Formula other) {
    return new Formula.And(List.of(one, other));
  }

  private Formula usage(Position.Line line) {
    Bill.Item item = Objects.requireNonNull(items.get(line));
    return within(item.position(), item.usage());
  }

  /** Returns a condition that holds only where a position's assembly is present. */
  private Formula within(Position position, Formula condition) {
    return position.parent() < 0
        ? condition
        : both(Formula.is(presences + position.parent(), 1), condition);
  }

  private Formula anyOf(List<Bill.Item> some) {
    return new Formula.Or(some.stream().map(item -> usage(item.line())).toList());
  }

  /**
   * The unused parts, overlaps and gap of a position. A part counts as used even if the choices
   * rule it out.
   */
  private List<Found> faults(Position position) {
    List<Found> found = new ArrayList<>();
    if (!probe.exists(within(position, inquiry.context.during()))) {
      return found;
    }
    List<Position.Line> lines = new ArrayList<>();
    List<Formula> usages = new ArrayList<>();
    for (Position.Line line : position.lines()) {
      if (line.days().intersects(days)) {
        Formula usage = usage(line);
        Formula onTheDays = both(usage, inquiry.context.during());
        if (probe.exists(onTheDays)) {
          lines.add(line);
          usages.add(usage);
        } else {
          found.add(new Found(Kind.UNUSED, position, List.of(line), onTheDays));
        }
      }
    }
    Set<String> parts =
        lines.stream().map(Position.Line::part).collect(Collectors.toCollection(HashSet::new));
    found.removeIf(unused -> !parts.add(unused.lines.get(0).part()));
    if (position.takes() != Position.Takes.ANY) {
      addOverlaps(position, lines, usages, found);
    }
    Formula unfilled =
        both(
            within(position, bill.translation.of(position.needed())),
            new Formula.Not(new Formula.Or(usages)));
    if (position.takes() == Position.Takes.ONE
        && position.isWhole()
        && probe.exists(unfilled, filter)) {
      found.add(new Found(Kind.GAP, position, List.of(), unfilled));
    }
    return found;
  }

  /** A part may have several lines, and each pair of parts is found once. */
  private void addOverlaps(
      Position position, List<Position.Line> lines, List<Formula> usages, List<Found> found) {
    Map<Set<String>, Found> byParts = new LinkedHashMap<>();
    for (int one = 0; one < lines.size(); one++) {
      for (int other = one + 1; other < lines.size(); other++) {
        Formula both = both(usages.get(one), usages.get(other));
        if (probe.exists(both, filter)) {
          byParts.merge(
              Set.copyOf(List.of(lines.get(one).part(), lines.get(other).part())),
              new Found(Kind.OVERLAP, position, List.of(lines.get(one), lines.get(other)), both),
              (first, next) ->
                  new Found(
                      Kind.OVERLAP,
                      position,
                      first.lines,
                      new Formula.Or(
                          Stream.concat(
                                  first.condition instanceof Formula.Or or
                                      ? or.operands().stream()
                                      : Stream.of(first.condition),
                                  Stream.of(both))
                              .toList())));
        }
      }
    }
    found.addAll(byParts.values());
  }

  /**
   * Returns a function that gives the variables which decide an item's total, once it is known to
   * apply. The usage of an assembly's only place decides nothing then.
   */
  private Function<Bill.Item, @Nullable BitSet> deciding() {
    List<BitSet> ofAssemblies = new ArrayList<>();
    Function<Bill.Item, @Nullable BitSet> deciding =
        item -> {
          BitSet variables =
              item.position().parent() < 0
                  ? new BitSet()
                  : (BitSet) ofAssemblies.get(item.position().parent()).clone();
          Mentions.of(item.factor()).forEach(variables::set);
          return variables;
        };
    bill.places.forEach(
        places ->
            ofAssemblies.add(
                Objects.requireNonNullElse(
                    Bill.union(places.stream().map(places.size() == 1 ? deciding : closure)),
                    new BitSet())));
    return deciding;
  }

  /** Returns each total that the products with the choices can have of some lines of one part. */
  private List<Found> totals(List<Bill.Item> same, Function<Bill.Item, @Nullable BitSet> deciding) {
    Formula any = anyOf(same);
    Kind kind = probe.exists(new Formula.Not(any), filter) ? Kind.POSSIBLE : Kind.CERTAIN;
    Position position = same.get(0).position();
    Position.Line first = same.get(0).line();
    // A part that a flat table has twice at once is an overlap, and not twice the part.
    if (same.stream()
            .allMatch(
                item ->
                    item.position().parent() < 0
                        && item.factor() instanceof Term.Constant
                        && item.line().quantity().compareTo(first.quantity()) == 0)
        && (same.size() == 1 || position.takes() != Position.Takes.ANY)) {
      return List.of(new Found(kind, position, List.of(first), any, first.quantity()));
    }
    List<Integer> variables =
        Objects.requireNonNull(Bill.union(same.stream().map(same.size() == 1 ? deciding : closure)))
            .stream()
            .boxed()
            .toList();
    Map<BigDecimal, Found> byTotal = new TreeMap<>();
    List<Formula> seen = new ArrayList<>();
    for (int[] product;
        (product =
                probe.product(
                    new Formula.And(List.of(any, filter, new Formula.Not(new Formula.Or(seen))))))
            != null; ) {
      if (seen.size() == MOST_TOTALS) {
        return List.of(new Found(kind, position, List.of(first), any));
      }
      Formula combination = new Formula.And(List.copyOf(Cube.of(variables, product).choices()));
      seen.add(combination);
      Bill.Batch one = bill.new Batch(List.of(product));
      Bill.Item item =
          same.stream()
              .filter(each -> one.totals(List.of(each))[0].signum() != 0)
              .findFirst()
              .orElse(same.get(0));
      BigDecimal total = one.totals(same)[0];
      byTotal.merge(
          total,
          new Found(
              Kind.POSSIBLE, item.position(), List.of(item.line()), both(any, combination), total),
          (earlier, next) ->
              new Found(
                  Kind.POSSIBLE,
                  earlier.position,
                  earlier.lines,
                  new Formula.Or(List.of(earlier.condition, next.condition)),
                  total));
    }
    return byTotal.values().stream()
        .sorted(Comparator.comparingInt(found -> same.indexOf(items.get(found.lines.get(0)))))
        .map(
            found ->
                byTotal.size() > 1
                    ? found
                    : new Found(kind, found.position, found.lines, any, found.quantity))
        .toList();
  }

  /**
   * Exactly the valid combinations in which a finding shows, over the variables of its conditions,
   * as disjoint conditions.
   */
  private Stream<Formula> when(Found found) {
    Function<IntStream, List<Integer>> named =
        more ->
            Stream.concat(Mentions.of(found.condition).stream(), more.boxed())
                .distinct()
                .filter(variable -> variable != model.timeline().variable() && variable < presences)
                .toList();
    List<Integer> wider =
        named.apply(
            bill.places(found.position.parent()).stream()
                .map(closure)
                .filter(Objects::nonNull)
                .flatMapToInt(BitSet::stream));
    List<Integer> scope = wider.size() <= WIDEST_CONDITION ? wider : named.apply(IntStream.empty());
    if (scope.isEmpty()) {
      return Stream.of(Formula.TRUE);
    }
    Formula shown = both(found.condition, filter);
    Iterator<List<ValueSet>> rows =
        scope.stream()
                    .mapToDouble(variable -> model.variable(variable).size())
                    .reduce(1, (one, other) -> one * other)
                <= MOST_ASKED_ROWS
            ? probe.rows(shown, scope).iterator()
            : inquiry.ask(new Gather(inquiry.context.where(shown), scope)).compactRows();
    return Stream.generate(rows::hasNext)
        .takeWhile(more -> more)
        .map(more -> rows.next())
        .map(
            row -> {
              List<Formula> choices =
                  IntStream.range(0, scope.size())
                      .filter(
                          column ->
                              row.get(column).size() < model.variable(scope.get(column)).size())
                      .<Formula>mapToObj(
                          column -> new Formula.In(scope.get(column), row.get(column)))
                      .toList();
              return choices.isEmpty()
                  ? Formula.TRUE
                  : choices.size() == 1 ? choices.get(0) : new Formula.And(choices);
            });
  }

  /** The days on which a finding shows; none if it does on all that are asked. */
  private List<Days> days(Found found) {
    Timeline timeline = model.timeline();
    List<Days> cuts =
        Stream.concat(
                original.periods().stream(),
                (found.position.parent() < 0
                    ? found.position.lines().stream().map(Position.Line::days)
                    : timeline.periods().stream()))
            .toList();
    ValueSet periods =
        Model.dated(List.of(), cuts).timeline().periods().stream()
            .filter(
                run ->
                    run.intersects(days)
                        && probe.exists(found.condition, filter, timeline.during(run)))
            .map(timeline::periodsOf)
            .reduce(ValueSet.EMPTY, ValueSet::or);
    List<Days> runs = timeline.runs(periods).stream().map(days::and).toList();
    return runs.equals(List.of(days)) ? List.of() : runs;
  }

  /** The rules that forbid an unused part. */
  private List<Rule> rulesAgainst(Found unused) {
    rules = rules == null ? SelectorSolver.ofAll(model, formulas, inquiry.cancellation) : rules;
    return rules.rulesAgainst(unused.condition).stream()
        .filter(rule -> model.derivedBy(rule) < presences)
        .toList();
  }
}

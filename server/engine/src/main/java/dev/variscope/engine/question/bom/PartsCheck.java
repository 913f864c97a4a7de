package dev.variscope.engine.question.bom;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Position;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.Translation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.question.Gather;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.bom.PartFinding.Kind;
import dev.variscope.engine.solve.probe.Probe;
import dev.variscope.engine.solve.probe.SelectorSolver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the positions of a bill of materials against the products. For one thread at a time. */
final class PartsCheck {
  /** A finding, and the products that show it; for an unused part, those that would have it. */
  private record Found(
      Kind kind, Position position, List<Position.Line> lines, Formula condition) {}

  /** Up to so many combinations, asking about each is quicker than a projection. */
  private static final int MOST_ASKED_ROWS = 256;

  private static final int MOST_CONDITIONS = 20;

  private final Inquiry inquiry;
  private final List<Position> positions;
  private final Model model;
  private final Timeline original;
  private final UnaryOperator<Formula> translation;
  private final Formula filter;
  private final Days days;
  private final List<Formula> formulas = new ArrayList<>();
  private final Probe probe;

  private @Nullable SelectorSolver rules;

  /** Takes positions whose conditions are on the model of the inquiry. */
  PartsCheck(Inquiry asked, List<Position> positions) {
    this.positions = positions;
    days = asked.context.days();
    original = asked.model.timeline();
    List<Days> runs =
        positions.stream()
            .flatMap(position -> position.lines().stream())
            .map(Position.Line::days)
            .filter(run -> !run.isAlways())
            .distinct()
            .toList();
    inquiry =
        asked.about(
            (runs.isEmpty() ? asked.context : asked.context.cutAt(runs))
                .using(Algorithm.AUTO, true));
    model = inquiry.model;
    translation =
        runs.isEmpty()
            ? UnaryOperator.identity()
            : new Translation(asked.model, model, Map.of())::of;
    filter = inquiry.context.condition();
    formulas.add(filter);
    for (Position position : positions) {
      formulas.add(translation.apply(position.needed()));
      position.lines().forEach(line -> formulas.add(usage(line)));
    }
    probe = inquiry.probe(formulas);
  }

  CheckParts.Audit audit(boolean brief) {
    if (!probe.exists(filter)) {
      return new CheckParts.Audit(model, false, List.of());
    }
    List<PartFinding> findings = new ArrayList<>();
    positions.forEach(
        position -> faults(position).forEach(found -> findings.add(describe(found, brief))));
    if (!inquiry.context.conjuncts().isEmpty()) {
      positions.forEach(
          position -> parts(position).forEach(found -> findings.add(describe(found, true))));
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
        unused && !brief ? rulesAgainst(found) : List.of());
  }

  private static Formula both(Formula one, Formula other) {
    return new Formula.And(List.of(one, other));
  }

  private Formula usage(Position.Line line) {
    return model.timeline().condition(translation.apply(line.usage()), line.days());
  }

  /**
   * The unused parts, overlaps and gap of a position. A part counts as used even if the choices
   * rule it out.
   */
  private List<Found> faults(Position position) {
    List<Found> found = new ArrayList<>();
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
        both(translation.apply(position.needed()), new Formula.Not(new Formula.Or(usages)));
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

  /** The parts of a position that every product with the choices has, and those that some has. */
  private List<Found> parts(Position position) {
    List<Found> found = new ArrayList<>();
    for (Position.Line line : position.lines()) {
      if (probe.exists(usage(line), filter)) {
        Formula anyLine =
            new Formula.Or(
                position.lines().stream()
                    .filter(
                        other ->
                            other.part().equals(line.part())
                                && other.quantity().compareTo(line.quantity()) == 0)
                    .map(this::usage)
                    .toList());
        Found part =
            new Found(
                probe.exists(new Formula.Not(anyLine), filter) ? Kind.POSSIBLE : Kind.CERTAIN,
                position,
                List.of(line),
                anyLine);
        if (found.stream()
            .noneMatch(
                earlier ->
                    earlier.condition.equals(anyLine)
                        && earlier.lines.get(0).part().equals(line.part()))) {
          found.add(part);
        }
      }
    }
    return found;
  }

  /**
   * Exactly the valid combinations in which a finding shows, over the variables of its conditions,
   * as disjoint conditions.
   */
  private Stream<Formula> when(Found found) {
    List<Integer> scope =
        Mentions.of(found.condition).stream()
            .filter(variable -> variable != model.timeline().variable())
            .toList();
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
                found.position.lines().stream().map(Position.Line::days))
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
    return rules.rulesAgainst(unused.condition);
  }
}

package dev.variscope.engine.question.lint;

import dev.variscope.engine.export.RuleWriter;
import dev.variscope.engine.format.input.Spelling;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.solve.probe.SelectorSolver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the rules that the others imply. */
final class Redundancy {
  private final Model model;
  private final SelectorSolver solver;
  private final Formula filter;
  private final boolean explains;
  private final Set<Integer> implied = new TreeSet<>();
  private final Map<Integer, Flaw> flaws = new TreeMap<>();

  /** For a rule whose cause has implied rules, those. */
  private final Map<Integer, List<Integer>> impliedCauses = new TreeMap<>();

  private Redundancy(Model model, SelectorSolver solver, Formula filter, boolean explains) {
    this.model = model;
    this.solver = solver;
    this.filter = filter;
    this.explains = explains;
  }

  /** The idle and the redundant among some rules. */
  static Collection<Flaw> among(
      List<Integer> rules, Model model, SelectorSolver solver, Formula filter, boolean explains) {
    Redundancy search = new Redundancy(model, solver, filter, explains);
    rules.forEach(rule -> solver.prepare(search.broken(rule)));
    search.withoutEach(
        singly(rules),
        one -> {
          if (!solver.allows(search.broken(one.get(0)))) {
            search.implied.addAll(one);
          }
        });
    search.withoutEach(singly(search.implied), one -> search.describe(one.get(0)));
    search.addPartners();
    return search.flaws.values();
  }

  private Formula broken(int rule) {
    return new Formula.And(List.of(filter, new Formula.Not(model.rules().get(rule).formula())));
  }

  /** Acts on each of some sets of rules, while all other rules of the model are on. */
  private void withoutEach(List<List<Integer>> sets, Consumer<List<Integer>> action) {
    solver.popTo(0);
    halve(sets, IntStream.range(0, model.rules().size()).boxed().toList(), action);
  }

  /** Each rule is switched on a logarithmic number of times for each set that has it. */
  private void halve(
      List<List<Integer>> sets, Collection<Integer> off, Consumer<List<Integer>> action) {
    int depth = solver.depth();
    Set<Integer> stayOff =
        sets.stream().flatMap(List::stream).collect(Collectors.toCollection(LinkedHashSet::new));
    off.stream().filter(rule -> !stayOff.contains(rule)).forEach(solver::push);
    if (sets.size() <= 1) {
      sets.forEach(action);
    } else {
      halve(sets.subList(0, sets.size() / 2), stayOff, action);
      halve(sets.subList(sets.size() / 2, sets.size()), stayOff, action);
    }
    solver.popTo(depth);
  }

  private static List<List<Integer>> singly(Collection<Integer> rules) {
    return rules.stream().map(List::of).toList();
  }

  private void describe(int number) {
    Rule rule = model.rules().get(number);
    Timeline timeline = model.timeline();
    Formula premise =
        timeline.undated(rule.formula()) instanceof Formula.Implies implies
            ? new Formula.And(
                List.of(
                    filter, timeline.during(timeline.daysOf(rule.formula())), implies.condition()))
            : null;
    boolean idle = premise != null && !solver.allows(premise);
    List<Integer> cause =
        explains ? solver.cause(idle && premise != null ? premise : broken(number)) : List.of();
    String detail =
        idle
            ? "its condition never holds"
            : explains && cause.isEmpty() ? "it always holds" : "the other rules imply it";
    List<Integer> alsoImplied = cause.stream().filter(implied::contains).toList();
    flaws.put(
        number,
        new Flaw(
            idle ? Flaw.Kind.IDLE_RULE : Flaw.Kind.REDUNDANT_RULE,
            rule.name(),
            rule.place(),
            cause.stream().map(model.rules()::get).toList(),
            detail,
            rule.hasOwnName() ? rule.name() : RuleWriter.text(model, rule, Integer.MAX_VALUE)));
    if (!alsoImplied.isEmpty()) {
      impliedCauses.put(number, alsoImplied);
    }
  }

  /** Says of each rule which other implied rule must stay if it goes. */
  private void addPartners() {
    solver.popTo(0);
    IntStream.range(0, model.rules().size())
        .filter(rule -> !implied.contains(rule))
        .forEach(solver::push);
    impliedCauses.keySet().removeIf(rule -> !solver.allows(broken(rule)));
    Map<Integer, List<String>> partners = new HashMap<>();
    withoutEach(
        impliedCauses.entrySet().stream()
            .flatMap(
                entry -> entry.getValue().stream().map(other -> List.of(entry.getKey(), other)))
            .toList(),
        pair -> {
          if (solver.allows(broken(pair.get(0)))) {
            partners
                .computeIfAbsent(pair.get(0), any -> new ArrayList<>())
                .add(Spelling.quote(model.rules().get(pair.get(1)).name()));
          }
        });
    for (int rule : impliedCauses.keySet()) {
      List<String> names = partners.get(rule);
      String advice =
          names == null
              ? "; it rests on other redundant rules, so remove one at a time"
              : "; it cannot be removed together with " + String.join(" or ", names);
      flaws.computeIfPresent(
          rule,
          (any, flaw) ->
              new Flaw(
                  flaw.kind(),
                  flaw.subject(),
                  flaw.place(),
                  flaw.cause(),
                  flaw.detail() + advice,
                  flaw.identity()));
    }
  }
}

package dev.variscope.engine.solve.slice;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes a slice as a model of its own, which names nothing outside its scope. */
public final class SliceModel {
  private static final Place PLACE = Place.of("slice");

  private final Encoding slice;
  private final List<Integer> scope;
  private final List<Rule> rules = new ArrayList<>();

  /** For each network variable, the columns that are views of it. */
  private final int[][] columnsOf;

  private SliceModel(Encoding slice, List<Integer> scope) {
    this.slice = slice;
    this.scope = scope;
    IntLists columns = new IntLists(slice.network().variables());
    for (int column = 0; column < scope.size(); column++) {
      columns.add(view(column).variable(), column);
    }
    columnsOf = columns.toArrays();
  }

  /**
   * {@code combinations} gives the table of a part of the scope that hidden variables or tables tie
   * together.
   */
  public static Model of(
      Model model,
      List<Integer> scope,
      Encoding slice,
      Function<List<Integer>, Table> combinations) {
    SliceModel writer = new SliceModel(slice, scope);
    writer.addRules(combinations);
    return new Model(
        scope.stream()
            .map(model::variable)
            .map(variable -> new Variable(variable.name(), variable.domain()))
            .toList(),
        writer.rules);
  }

  private void addRules(Function<List<Integer>, Table> combinations) {
    Network network = slice.network();
    boolean[] hidden = Slicer.hidden(slice);
    int[][] variablesOf = network.variablesOfRules();
    for (int variable = 0; variable < columnsOf.length; variable++) {
      addViews(variable);
    }
    // A rule that cannot be written down joins those that share a hidden variable with it, and they
    // become one table.
    int[] group = IntStream.range(0, variablesOf.length).toArray();
    Map<Integer, Integer> firstRuleOf = new HashMap<>();
    for (int rule = 0; rule < variablesOf.length; rule++) {
      for (int variable : variablesOf[rule]) {
        if (hidden[variable]) {
          firstRuleOf.putIfAbsent(variable, rule);
          group[root(group, rule)] = root(group, firstRuleOf.get(variable));
        }
      }
    }
    Map<Integer, Set<Integer>> parts = new TreeMap<>();
    for (int rule = 0; rule < variablesOf.length; rule++) {
      if (rule < network.clauses().size()
          && Arrays.stream(variablesOf[rule]).noneMatch(variable -> hidden[variable])) {
        add(
            junction(
                Arrays.stream(network.clauses().get(rule)).mapToObj(this::formula).toList(),
                false));
      } else {
        Set<Integer> part = parts.computeIfAbsent(root(group, rule), any -> new TreeSet<>());
        Arrays.stream(variablesOf[rule])
            .flatMap(variable -> Arrays.stream(columnsOf[variable]))
            .forEach(column -> part.add(scope.get(column)));
      }
    }
    for (Set<Integer> part : parts.values()) {
      // Hidden variables on their own can still leave no product, which any column shows.
      Table table = combinations.apply(part.isEmpty() ? scope.subList(0, 1) : List.copyOf(part));
      add(new Table(table.variables().stream().map(scope::indexOf).toList(), true, table.cells()));
    }
  }

  private static int root(int[] group, int rule) {
    int at = rule;
    while (group[at] != at) {
      group[at] = group[group[at]];
      at = group[at];
    }
    return at;
  }

  /** Says which values the views of one network variable can have, alone or together. */
  private void addViews(int variable) {
    int size = slice.network().size(variable);
    int[] columns = columnsOf[variable];
    if (columns.length > 1 && size > 1) {
      add(
          new Table(
              Arrays.stream(columns).boxed().toList(),
              true,
              IntStream.range(0, size)
                  .boxed()
                  .flatMap(
                      value ->
                          Arrays.stream(columns)
                              .mapToObj(column -> view(column).fromNetwork(value)))
                  .toList()));
      return;
    }
    for (int column : columns) {
      ValueSet possible = view(column).fromNetwork(ValueSet.all(size));
      if (possible.size() < view(column).size()) {
        add(new Formula.In(column, possible));
      }
    }
  }

  /**
   * A literal as a condition on one column if that will do, and else on all views of its variable.
   */
  private Formula formula(int literal) {
    int[] columns = columnsOf[slice.network().literals().variable(literal)];
    ValueSet values = slice.network().literals().values(literal);
    for (int column : columns) {
      ValueSet seen = view(column).fromNetwork(values);
      if (view(column).toNetwork(seen).equals(values)) {
        return new Formula.In(column, seen);
      }
    }
    return junction(
        Arrays.stream(values.toArray())
            .mapToObj(
                value ->
                    junction(
                        Arrays.stream(columns)
                            .<Formula>mapToObj(
                                column -> new Formula.In(column, view(column).fromNetwork(value)))
                            .toList(),
                        true))
            .toList(),
        false);
  }

  private static Formula junction(List<Formula> operands, boolean all) {
    return operands.isEmpty()
        ? new Formula.Constant(all)
        : operands.size() == 1
            ? operands.get(0)
            : all ? new Formula.And(operands) : new Formula.Or(operands);
  }

  private View view(int column) {
    return slice.view(scope.get(column));
  }

  private void add(Formula formula) {
    rules.add(new Rule("r" + (rules.size() + 1), formula, PLACE));
  }
}

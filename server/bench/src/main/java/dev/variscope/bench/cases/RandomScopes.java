package dev.variscope.bench.cases;

import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.solve.network.IntLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** Seeded scopes of variables that rules tie together, as an engineer's are. */
public final class RandomScopes {
  private RandomScopes() {}

  /** Starts anywhere, and adds a neighbour of the scope so far until the scope is enough. */
  public static List<Integer> grow(Model model, long seed, Predicate<List<Integer>> enough) {
    IntLists mentions = new IntLists(model.variables().size());
    for (int at = 0; at < model.rules().size(); at++) {
      int rule = at;
      Mentions.visit(model.rules().get(rule).formula(), variable -> mentions.add(variable, rule));
    }
    int[][] rulesOf = mentions.toArrays();
    Random random = new Random(seed);
    List<Integer> scope = new ArrayList<>(List.of(random.nextInt(rulesOf.length)));
    for (int misses = 0; ; misses++) {
      int[] rules = rulesOf[scope.get(random.nextInt(scope.size()))];
      List<Integer> neighbours = new ArrayList<>();
      if (rules.length == 0 || misses > 100) {
        neighbours.add(random.nextInt(rulesOf.length));
      } else {
        Mentions.visit(
            model.rules().get(rules[random.nextInt(rules.length)]).formula(), neighbours::add);
      }
      int next = neighbours.get(random.nextInt(neighbours.size()));
      if (!scope.contains(next)) {
        scope.add(next);
        misses = 0;
        if (enough.test(scope)) {
          return scope;
        }
      }
    }
  }

  public static List<String> names(Model model, List<Integer> scope) {
    return scope.stream().map(variable -> model.variable(variable).name()).toList();
  }
}

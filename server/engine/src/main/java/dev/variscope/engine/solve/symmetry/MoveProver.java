package dev.variscope.engine.solve.symmetry;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Mentions;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.NetworkBuilder;
import dev.variscope.engine.solve.network.View;
import dev.variscope.engine.solve.sat.ProductSearch;
import dev.variscope.engine.solve.sat.Solvers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Decides by SAT whether a move always leads from a product to a product. Each move gets a Boolean
 * that can be true only in the products where the move would break a rule.
 */
final class MoveProver {
  private final Map<Move, Integer> breaks = new HashMap<>();
  private final ProductSearch search;
  private final Cancellation cancellation;

  MoveProver(Model model, Encoding full, List<Move> moves, Cancellation cancellation) {
    this.cancellation = cancellation;
    IntLists mentions = new IntLists(model.variables().size());

    BitSet moved = new BitSet();
    moves.forEach(move -> move.changes().forEach(change -> moved.set(change.variable())));
    for (int at = 0; at < model.rules().size(); at++) {
      int rule = at;
      Mentions.visit(
          model.rules().get(rule).formula(),
          variable -> {
            if (moved.get(variable)) {
              mentions.add(variable, rule);
            }
          });
    }
    BitSet read = model.read();
    int[][] rulesOf = mentions.toArrays();
    NetworkBuilder builder = full.toBuilder();
    List<View> views = new ArrayList<>(full.views());
    for (Move move : moves) {
      Set<Integer> touched = new TreeSet<>();
      for (Formula.In change : move.changes()) {
        Arrays.stream(rulesOf[change.variable()]).forEach(touched::add);
        int size = model.variable(change.variable()).size();
        views.set(change.variable(), View.keeping(change.values(), size, Literals.CONSTANT));
      }
      touched.removeIf(
          rule ->
              move.derivedFollow()
                  && model.derivedBy(model.rules().get(rule)) >= 0
                  && !read.get(model.derivedBy(model.rules().get(rule))));
      List<Rule> rules = touched.stream().map(model.rules()::get).toList();
      int broken = Encoder.violation(model, builder, views, rules, cancellation);
      move.changes().forEach(change -> views.set(change.variable(), full.view(change.variable())));
      breaks.put(move, views.size());
      views.add(View.identity(builder.literals().variable(broken), 2));
    }
    Encoding encoding = new Encoding(builder.build(), views);
    search = new ProductSearch(new Solvers(encoding), cancellation);
  }

  boolean exists(List<Formula.In> choices) {
    return search.exists(Cube.of(choices), cancellation);
  }

  /** Whether the move turns each product with these choices into a product. */
  boolean keepsProducts(List<Formula.In> choices, Move move) {
    List<Formula.In> counterexample = new ArrayList<>(choices);
    counterexample.add(new Formula.In(Objects.requireNonNull(breaks.get(move)), ValueSet.of(1)));
    return !exists(counterexample);
  }
}

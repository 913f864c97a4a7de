package dev.variscope.engine.solve.slice;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.NetworkBuilder;
import dev.variscope.engine.solve.network.Partition;
import dev.variscope.engine.solve.network.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes slices. In a slice, each network variable is either hidden, or seen through views that tell
 * all of its values apart. So its solutions without the hidden variables are the combinations, one
 * for one.
 */
public final class Slicer {
  private Slicer() {}

  /**
   * An encoding with the same combinations of some variables of the model, and with no view of the
   * others. No view may be weighted.
   */
  public static Encoding slice(
      Encoding encoding, Collection<Integer> kept, Cancellation cancellation) {
    Budget budget = Budget.unlimited(cancellation);
    List<View> views = new ArrayList<>(Collections.nCopies(encoding.views().size(), View.ABSENT));
    for (int variable : kept) {
      views.set(variable, encoding.view(variable));
    }
    Encoding slice = eliminate(new Encoding(encoding.network(), views), false, budget);
    budget.release();
    return slice;
  }

  /** Returns a network with as many solutions, without the variables that others define. */
  public static Network withoutDefined(Network network, Budget budget) {
    return eliminate(new Encoding(Vivifier.simplify(network, budget), List.of()), true, budget)
        .network();
  }

  /** For each network variable, whether no view shows it. */
  public static boolean[] hidden(Encoding encoding) {
    boolean[] hidden = new boolean[encoding.network().variables()];
    Arrays.fill(hidden, 1, hidden.length, true);
    for (View view : encoding.views()) {
      hidden[view.variable()] = false;
    }
    return hidden;
  }

  private static Encoding eliminate(Encoding encoding, boolean keepsCount, Budget budget) {
    NetworkBuilder links = new NetworkBuilder(encoding.network());
    List<View> views = exposed(encoding, links);
    Network linked = links.build().with(encoding.network());
    boolean[] hidden = hidden(new Encoding(linked, views));
    boolean[] left = hidden.clone();
    Eliminator eliminator = new Eliminator(linked, left, keepsCount, budget);
    eliminator.run();
    boolean empty = eliminator.clauses.isContradicted();
    NetworkBuilder builder = new NetworkBuilder();
    int[] numbers = new int[hidden.length];
    for (int variable = 0; variable < numbers.length; variable++) {
      numbers[variable] =
          hidden[variable] && (empty || !left[variable])
              ? Literals.CONSTANT
              : builder.variable(linked.size(variable));
      builder.literals().rank(numbers[variable], linked.literals().rank(variable));
    }
    Literals literals = linked.literals();
    for (int[] clause : empty ? List.of(new int[0]) : eliminator.clauses.all()) {
      int[] copy = new int[clause.length];
      for (int at = 0; at < copy.length; at++) {
        copy[at] =
            builder.literal(numbers[literals.variable(clause[at])], literals.values(clause[at]));
      }
      builder.clause(copy);
    }
    for (Join table : empty ? List.<Join>of() : eliminator.tables()) {
      builder.allow(
          Arrays.stream(table.variables()).map(variable -> numbers[variable]).toArray(),
          table.rows().stream().flatMap(Arrays::stream).toArray(ValueSet[]::new));
    }
    views.replaceAll(
        view ->
            view.variable() == Literals.CONSTANT
                ? view
                : view.through(
                    View.identity(numbers[view.variable()], linked.size(view.variable()))));
    return new Encoding(builder.build(), views);
  }

  /**
   * Where the views of a variable do not tell all values apart, a new variable says what they see,
   * and the old one is hidden.
   */
  private static List<View> exposed(Encoding encoding, NetworkBuilder links) {
    Map<Integer, Partition> partitions = new LinkedHashMap<>();
    for (View view : encoding.views()) {
      if (view.variable() != Literals.CONSTANT) {
        Partition partition =
            partitions.computeIfAbsent(
                view.variable(), variable -> new Partition(encoding.network().size(variable)));
        for (int value = 1; value < view.size(); value++) {
          partition.separate(view.toNetwork(value));
        }
      }
    }
    Map<Integer, View> coarser = new HashMap<>();
    partitions.forEach(
        (variable, partition) -> {
          ValueSet[] images = new ValueSet[encoding.network().size(variable)];
          List<ValueSet> blocks = partition.blocks(ValueSet.all(images.length));
          if (blocks.size() < images.length) {
            int seen = links.variable(blocks.size());
            for (int block = 0; block < blocks.size(); block++) {
              links.clause(
                  links.literal(variable, blocks.get(block)) ^ 1,
                  links.literal(seen, ValueSet.of(block)));
              for (int value : blocks.get(block).toArray()) {
                images[value] = ValueSet.of(block);
              }
            }
            coarser.put(variable, new View(seen, blocks.size(), images));
          }
        });
    List<View> views = new ArrayList<>(encoding.views());
    views.replaceAll(
        view ->
            view.variable() != Literals.CONSTANT && coarser.containsKey(view.variable())
                ? view.through(coarser.get(view.variable()))
                : view);
    return views;
  }
}

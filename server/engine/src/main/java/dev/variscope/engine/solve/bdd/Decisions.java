package dev.variscope.engine.solve.bdd;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.dnnf.DnnfBuilder;
import dev.variscope.engine.solve.dnnf.Permutations;
import dev.variscope.engine.solve.network.Network;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads a BDD as decisions on whole variables, and spells out those that it skips, which makes it a
 * smooth decision-DNNF.
 */
final class Decisions {
  private final Network network;
  private final Bits bits;
  private final Budget budget;
  private final DnnfBuilder builder;

  /** The variables by the depth of their bits. */
  private final int[] order;

  /** For each depth of a bit, and for the constants', its variable's place in the order. */
  private final Int2IntOpenHashMap placeAt = new Int2IntOpenHashMap();

  private final Int2IntOpenHashMap decided = new Int2IntOpenHashMap();
  private final Long2IntOpenHashMap gaps = new Long2IntOpenHashMap();
  private final IntArrayList stack = new IntArrayList();

  Decisions(Network network, Bits bits, Budget budget) {
    this.network = network;
    this.bits = bits;
    this.budget = budget;
    builder = new DnnfBuilder(network.variables(), budget);
    order =
        IntStream.range(0, network.variables())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    variable ->
                        bits.width(variable) == 0
                            ? -1
                            : bits.kernel.depthOfBit(bits.first(variable))))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int place = 0; place < order.length; place++) {
      for (int bit = 0; bit < bits.width(order[place]); bit++) {
        placeAt.put(placeAt.size(), place);
      }
    }
    placeAt.defaultReturnValue(order.length);
  }

  Dnnf of(int root) {
    int[] positions = Permutations.positions(order);
    return builder.build(
        root == Kernel.FALSE ? DnnfBuilder.FALSE : conjunction(DnnfBuilder.FALSE, 0, root),
        positions);
  }

  /** A leaf, if one is given, with what a node says of all variables from a place on. */
  private int conjunction(int leaf, int from, int node) {
    int place = placeAt.get(bits.kernel.depth(node));
    int[] parts = {
      leaf,
      from < place ? gap(from, place) : DnnfBuilder.FALSE,
      node == Kernel.TRUE ? DnnfBuilder.FALSE : decision(node, place)
    };
    int base = stack.size();
    Arrays.stream(parts).filter(part -> part != DnnfBuilder.FALSE).forEach(stack::add);
    return builder.and(stack, base);
  }

  private int decision(int node, int place) {
    if (!decided.containsKey(node)) {
      int variable = order[place];
      Map<Integer, BitSet> byChild = new LinkedHashMap<>();
      for (int value = 0; value < network.size(variable); value++) {
        byChild
            .computeIfAbsent(bits.child(node, variable, value), child -> new BitSet())
            .set(value);
      }
      budget.step(32L * network.size(variable));
      byChild.remove(Kernel.FALSE);
      int base = stack.size();
      byChild.forEach(
          (child, values) ->
              stack.add(
                  conjunction(builder.leaf(variable, ValueSet.of(values)), place + 1, child)));
      decided.put(node, builder.or(stack, base));
    }
    return decided.get(node);
  }

  /**
   * Any values for the variables from one place up to another. Gaps split at round places, so they
   * share their parts.
   */
  private int gap(int from, int to) {
    if (to - from == 1) {
      return builder.leaf(order[from], ValueSet.all(network.size(order[from])));
    }
    long key = (long) from << 32 | to;
    if (!gaps.containsKey(key)) {
      int middle = (to - 1) & -Integer.highestOneBit(from ^ (to - 1));
      gaps.put(key, builder.and(IntArrayList.of(gap(from, middle), gap(middle, to)), 0));
    }
    return gaps.get(key);
  }
}

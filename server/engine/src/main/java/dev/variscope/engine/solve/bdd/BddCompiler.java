package dev.variscope.engine.solve.bdd;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.TableRows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Conjoins a network's rules one after the other, and sifts whenever the BDD has outgrown a
 * threshold.
 */
public final class BddCompiler {
  /** How rules and variables are ordered at the start. */
  public enum Order {
    /** Shuffled, with a fixed seed. */
    RANDOM,
    /** As the network has them, which follows the source. */
    ORIGINAL,
    HEURISTIC
  }

  /** A compiled model, and the number of inner nodes of the BDD that it was read from. */
  public record Result(Dnnf form, int nodes) {}

  /** Is told how many of all rules have been added, and can ask for the size of the BDD then. */
  public interface Watcher {
    void added(int rules, int all, IntSupplier nodes);
  }

  /** The size at which the standard compiler first sifts. */
  public static final int FIRST_THRESHOLD = 5000;

  /** A cluster with this share of its edges inside moves as a block. */
  private static final double WELL_ISOLATED = 0.5;

  private final Order order;
  private final int firstThreshold;

  /** Takes the size at which sifting starts; {@link Integer#MAX_VALUE} for none. */
  public BddCompiler(Order order, int firstThreshold) {
    this.order = order;
    this.firstThreshold = firstThreshold;
  }

  /** All three heuristics. */
  public static BddCompiler standard() {
    return new BddCompiler(Order.HEURISTIC, FIRST_THRESHOLD);
  }

  /** Compiles a network, or throws a {@link BudgetException}. */
  public Result compile(Network network, Budget budget, Watcher watcher) {
    ConstraintGraph graph = new ConstraintGraph(network, budget);
    Clusters found =
        order == Order.HEURISTIC ? Clusters.of(graph, budget) : new Clusters(List.of(), List.of());
    int[] variables = order == Order.HEURISTIC ? found.order() : numbers(network.variables());
    int[] rules =
        order == Order.HEURISTIC ? RuleOrder.of(graph, budget) : numbers(graph.variablesOf.length);
    // Digits come last, and an order that sifting could find for them is known already.
    int[] turns = turns(network);
    boolean hasDigits = Arrays.stream(turns).anyMatch(turn -> turn > 0);
    Clusters clusters = hasDigits ? new Clusters(List.of(), List.of()) : found;
    IntArrays.mergeSort(variables, (one, other) -> turns[one] - turns[other]);
    int[] ofRules =
        Arrays.stream(graph.variablesOf)
            .mapToInt(own -> Arrays.stream(own).map(variable -> turns[variable]).max().orElse(0))
            .toArray();
    IntArrays.mergeSort(rules, (one, other) -> ofRules[one] - ofRules[other]);
    int sifted = (int) Arrays.stream(ofRules).filter(turn -> turn == 0).count();
    Bits bits = new Bits(network, variables, budget);
    return DeepStack.call(
        64 * network.variables(),
        () -> {
          addBlocks(bits, variables, clusters);
          int root = conjoin(bits, rules, sifted, watcher);
          return new Result(new Decisions(network, bits, budget).of(root), bits.kernel.size(root));
        });
  }

  /**
   * Returns 0 for most variables, and rising numbers for the digits, each followed by the carries
   * that it decides.
   */
  private static int[] turns(Network network) {
    int[] turns =
        IntStream.range(0, network.variables())
            .map(network.literals()::rank)
            .map(rank -> rank == Literals.CARRY ? 1 : rank << 8)
            .toArray();
    for (int pass = 0;
        pass < Long.SIZE && Arrays.stream(turns).anyMatch(turn -> turn > 0);
        pass++) {
      for (TableRows table : network.tables()) {
        int last = table.variable(table.arity() - 1);
        if (network.literals().rank(last) == Literals.CARRY) {
          turns[last] =
              1
                  + Arrays.stream(table.variables(), 0, table.arity() - 1)
                      .map(variable -> turns[variable])
                      .max()
                      .orElse(0);
        }
      }
    }
    return turns;
  }

  private int[] numbers(int count) {
    int[] numbers = IntStream.range(0, count).toArray();
    return order == Order.RANDOM ? IntArrays.shuffle(numbers, new Random(count)) : numbers;
  }

  /** From the last to the first, because the kernel finds a block's place from the front. */
  private static void addBlocks(Bits bits, int[] variables, Clusters clusters) {
    for (int at = clusters.clusters().size() - 1; at >= 0; at--) {
      Clusters.Cluster cluster = clusters.clusters().get(at);
      List<Integer> wide =
          cluster.variables().stream().filter(variable -> bits.width(variable) > 0).toList();
      if (cluster.isolation() >= WELL_ISOLATED && wide.size() > 1) {
        int last = wide.get(wide.size() - 1);
        bits.kernel.addVariableBlock(
            bits.first(wide.get(0)), bits.first(last) + bits.width(last) - 1, false);
      }
    }
    for (int at = variables.length - 1; at >= 0; at--) {
      if (bits.width(variables[at]) > 0) {
        bits.kernel.addVariableBlock(
            bits.first(variables[at]),
            bits.first(variables[at]) + bits.width(variables[at]) - 1,
            true);
      }
    }
  }

  /** Sifts only while the first so many rules are added. */
  private int conjoin(Bits bits, int[] rules, int sifted, Watcher watcher) {
    Kernel kernel = bits.kernel;
    int root = Kernel.TRUE;
    long threshold = firstThreshold;
    // The BDD cannot have reached the threshold before this many nodes have been made.
    long nextLook = 0;
    for (int at = 0; at < rules.length; at++) {
      int grown = kernel.all(IntArrayList.of(root, bits.rule(rules[at])), false);
      root = grown;
      if (at < sifted && kernel.made() >= nextLook) {
        long size = kernel.size(root);
        if (size >= threshold) {
          kernel.sift();
          size = kernel.size(root);
          threshold = Math.max(threshold + threshold / 4, 2 * size);
        }
        nextLook = kernel.made() + threshold - size;
      }
      watcher.added(at + 1, rules.length, () -> kernel.size(grown));
    }
    return root;
  }
}

package dev.variscope.engine.export;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.network.Encoding;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Writes a compiled model as a smooth d-DNNF in c2d's format, with one solution for each product.
 * Its variables are those that {@link DimacsWriter} names, under the same numbers.
 */
public final class NnfWriter implements Dnnf.Folder {
  private final Model model;
  private final Owners owners;
  private final Budget budget;
  private final int[] firstNumber;
  private final StringBuilder lines = new StringBuilder();
  private final Int2IntOpenHashMap literals = new Int2IntOpenHashMap();
  private final Map<List<Integer>, Integer> values = new HashMap<>();
  private int nodes;
  private long edges;

  private NnfWriter(Model model, Encoding encoding, Budget budget) {
    this.model = model;
    this.budget = budget;
    owners = new Owners(encoding);
    firstNumber = new int[model.variables().size() + 1];
    firstNumber[0] = 1;
    for (int variable = 0; variable < model.variables().size(); variable++) {
      firstNumber[variable + 1] =
          firstNumber[variable] + DimacsWriter.numberedValues(model.variable(variable)).length;
    }
  }

  public static String write(Model model, Encoding encoding, Dnnf dnnf, Budget budget) {
    NnfWriter writer = new NnfWriter(model, encoding, budget);
    // The last line is the root, which this makes sure of.
    writer.inner(false, new int[] {dnnf.fold(writer)});
    return "nnf "
        + writer.nodes
        + " "
        + writer.edges
        + " "
        + (writer.firstNumber[model.variables().size()] - 1)
        + "\n"
        + writer.lines;
  }

  /** Dropping a helper joins no two solutions, since it is a function of the other variables. */
  @Override
  public int leaf(int variable, ValueSet set) {
    int[] choices =
        Arrays.stream(set.toArray())
            .map(
                value ->
                    values.computeIfAbsent(
                        List.of(variable, value), first -> choice(variable, value)))
            .toArray();
    return choices.length == 1 ? choices[0] : inner(true, choices);
  }

  private int choice(int networkVariable, int networkValue) {
    IntArrayList parts = new IntArrayList();
    for (int variable : owners.of(networkVariable)) {
      int number = firstNumber[variable];
      for (int value : DimacsWriter.numberedValues(model.variable(variable))) {
        int literal = value == owners.value(variable, networkValue) ? number : -number;
        parts.add(literals.computeIfAbsent(literal, (int first) -> line("L " + first)));
        number++;
      }
    }
    return parts.size() == 1 ? parts.getInt(0) : inner(false, parts.toIntArray());
  }

  @Override
  public int inner(boolean disjunction, int[] children) {
    edges += children.length;
    return line(
        (disjunction ? "O 0 " : "A ")
            + children.length
            + Arrays.stream(children).mapToObj(child -> " " + child).collect(Collectors.joining()));
  }

  private int line(String text) {
    budget.step(text.length());
    budget.hold(4L * text.length());
    lines.append(text).append('\n');
    return nodes++;
  }
}

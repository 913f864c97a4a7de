package dev.variscope.engine.export;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.network.Encoding;
import java.util.Arrays;
import java.util.StringJoiner;

/** A graph in Graphviz's language, small enough to be read. */
public final class Drawing {
  private static final int MOST_NODES = 2000;

  private final StringBuilder text = new StringBuilder("digraph {\n");
  private int nodes;

  /**
   * A compiled model, with the model's names at its leaves. The encoding is not reduced by
   * symmetry.
   */
  public static String of(Model model, Encoding encoding, Dnnf dnnf) {
    Drawing drawing = new Drawing();
    Owners owners = new Owners(encoding);
    dnnf.fold(
        new Dnnf.Folder() {
          @Override
          public int leaf(int networkVariable, ValueSet values) {
            StringJoiner label = new StringJoiner("\n").setEmptyValue("true");
            for (int variable : owners.of(networkVariable)) {
              ValueSet seen =
                  Arrays.stream(values.toArray())
                      .mapToObj(value -> ValueSet.of(owners.value(variable, value)))
                      .reduce(ValueSet.EMPTY, ValueSet::or);
              label.add(
                  Labels.name(model.variable(variable).name())
                      + ": "
                      + Labels.cell(model.variable(variable).domain(), seen));
            }
            return drawing.node(label.toString(), "box");
          }

          @Override
          public int inner(boolean disjunction, int[] children) {
            int node =
                drawing.node(
                    children.length == 0
                        ? Boolean.toString(!disjunction)
                        : disjunction ? "or" : "and",
                    "ellipse");
            Arrays.stream(children).forEach(child -> drawing.edge(node, child, false));
            return node;
          }
        });
    return drawing.toString();
  }

  int node(String label, String shape) {
    if (nodes == MOST_NODES) {
      throw new BudgetException(
          "a drawing has at most " + MOST_NODES + " nodes; export this model as nnf or dddmp");
    }
    String escaped =
        label
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("&", "&amp;")
            .replace("\n", "\\n");
    text.append("  ")
        .append(nodes)
        .append(" [label=\"")
        .append(escaped)
        .append("\", shape=")
        .append(shape)
        .append("];\n");
    return nodes++;
  }

  void edge(int from, int to, boolean dashed) {
    text.append("  ")
        .append(from)
        .append(" -> ")
        .append(to)
        .append(dashed ? " [style=dashed];\n" : ";\n");
  }

  @Override
  public String toString() {
    return text + "}\n";
  }
}

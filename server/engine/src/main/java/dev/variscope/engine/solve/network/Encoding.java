package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * A model as a network. The products are exactly the network's solutions, read through the views.
 *
 * @param views one for each variable of the model
 */
public record Encoding(Network network, List<View> views) {
  public Encoding {
    views = List.copyOf(views);
  }

  public static Encoding read(FlatReader in) {
    return new Encoding(Network.read(in), in.list(() -> View.read(in)));
  }

  public void write(FlatWriter out) {
    network.write(out);
    out.list(views, view -> view.write(out));
  }

  public View view(int variable) {
    return views.get(variable);
  }

  /**
   * The same products in another network.
   *
   * @param substitution for each variable of this network, its view in the builder
   */
  public Encoding substitute(NetworkBuilder builder, List<View> substitution) {
    builder.include(network, substitution);
    List<View> composed = new ArrayList<>(views.size());
    for (View view : views) {
      composed.add(view.through(substitution.get(view.variable())));
    }
    return new Encoding(builder.build(), composed);
  }

  /** Gives an empty builder this network's variables under their own numbers. */
  public List<View> copyVariables(NetworkBuilder builder) {
    List<View> copies = new ArrayList<>(network.variables());
    for (int variable = 0; variable < network.variables(); variable++) {
      int size = network.size(variable);
      copies.add(View.identity(builder.variable(size), size));
      builder.literals().rank(copies.get(variable).variable(), network.literals().rank(variable));
    }
    return copies;
  }

  /** A builder that holds this network already, so that the views hold in it too. */
  public NetworkBuilder toBuilder() {
    NetworkBuilder builder = new NetworkBuilder();
    builder.include(network, copyVariables(builder));
    return builder;
  }

  /** The number of values of each of some variables of the model. */
  public int[] sizes(List<Integer> variables) {
    int[] sizes = new int[variables.size()];
    for (int at = 0; at < sizes.length; at++) {
      sizes[at] = view(variables.get(at)).size();
    }
    return sizes;
  }
}

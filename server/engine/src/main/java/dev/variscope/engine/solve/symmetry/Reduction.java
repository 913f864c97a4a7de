package dev.variscope.engine.solve.symmetry;

import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.NetworkBuilder;
import dev.variscope.engine.solve.network.View;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An encoding, and the same with its symmetries broken.
 *
 * <p>Breaking forbids every value of a class but the representative, and takes those values out of
 * the network. In the views, all members then share the representative's network values. So reading
 * a request through a view canonizes it, and reading an answer back expands it.
 */
public final class Reduction {
  private final Encoding full;

  private final List<Formula.In> classes;
  private final Encoding reduced;

  public Reduction(Encoding full) {
    this.full = full;
    classes = new SyntacticSymmetries(full, full.network().occurrences()).classes();
    reduced = classes.isEmpty() ? full : reduce();
  }

  public Reduction(FlatReader in) {
    full = Encoding.read(in);
    classes = in.list(() -> new Formula.In(in.number(), in.set()));
    reduced = classes.isEmpty() ? full : Encoding.read(in);
  }

  public void write(FlatWriter out) {
    full.write(out);
    out.list(classes, members -> out.number(members.variable()).set(members.values()));
    if (!classes.isEmpty()) {
      reduced.write(out);
    }
  }

  private Encoding reduce() {
    Network network = full.network();
    Map<Integer, ValueSet> forbidden = new HashMap<>();
    for (Formula.In members : classes) {
      View view = full.view(members.variable());
      ValueSet others = members.values().without(ValueSet.of(members.values().first()));
      forbidden.merge(view.variable(), view.toNetwork(others), ValueSet::or);
    }
    NetworkBuilder builder = new NetworkBuilder();
    List<View> substitution = new ArrayList<>(network.variables());
    for (int variable = 0; variable < network.variables(); variable++) {
      int size = network.size(variable);
      ValueSet kept = forbidden.getOrDefault(variable, ValueSet.EMPTY).complement(size);
      substitution.add(View.keeping(kept, size, builder.variable(kept.size())));
    }
    Encoding canonical = full.substitute(builder, substitution);
    Map<Integer, List<ValueSet>> classesOf = new HashMap<>();
    for (Formula.In members : classes) {
      classesOf.computeIfAbsent(members.variable(), key -> new ArrayList<>()).add(members.values());
    }
    List<View> views = new ArrayList<>(canonical.views());
    classesOf.forEach((variable, sets) -> views.set(variable, views.get(variable).sharing(sets)));
    return new Encoding(canonical.network(), views);
  }

  public Encoding full() {
    return full;
  }

  /** The full encoding itself when there is no class. */
  public Encoding reduced() {
    return reduced;
  }

  /** The classes that are broken. */
  public List<Formula.In> classes() {
    return classes;
  }

  /** A choice with each value replaced by the representative of its class. */
  public Formula.In canonize(Formula.In choice) {
    View view = reduced.view(choice.variable());
    BitSet representatives = new BitSet();
    for (int value : choice.values().toArray()) {
      representatives.set(view.representative(value));
    }
    return new Formula.In(choice.variable(), ValueSet.of(representatives));
  }
}

package dev.variscope.engine.solve.symmetry;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.dnnf.Fingerprints;
import dev.variscope.engine.solve.dnnf.ProductCounter;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.View;
import dev.variscope.engine.solve.sat.ProductSearch;
import dev.variscope.engine.solve.sat.Solvers;
import dev.variscope.engine.symmetry.Symmetries;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a model's symmetries exactly, as far as time allows.
 *
 * <p>The rules' syntax shows that some values are alike, and on a compiled model their fingerprints
 * show that most others differ. SAT decides the pairs that are left: few with a compiled model, all
 * without.
 */
public final class Detector {
  private final Model model;
  private final Reduction reduction;
  private final @Nullable Dnnf form;
  private final Cancellation cancellation;

  /** For each variable its possible values, in sets that are proven to be interchangeable. */
  private final List<List<ValueSet>> blocks = new ArrayList<>();

  private List<List<Integer>> groups;
  private boolean exact;
  private boolean groupsExact;

  private Detector(
      Model model, Reduction reduction, @Nullable Dnnf form, Cancellation cancellation) {
    this.model = model;
    this.reduction = reduction;
    this.form = form;
    this.cancellation = cancellation;
    groups =
        new SyntacticSymmetries(reduction.full(), reduction.full().network().occurrences())
            .groups(model);
    for (View view : reduction.reduced().views()) {
      List<ValueSet> known = new ArrayList<>();
      for (int value = 0; value < view.size(); value++) {
        if (!view.toNetwork(value).isEmpty() && view.representative(value) == value) {
          known.add(view.fromNetwork(view.toNetwork(value).first()));
        }
      }
      blocks.add(known);
    }
  }

  /**
   * Detects the symmetries.
   *
   * @param form the compiled model of the reduced encoding, if there is one
   * @param timeUp ends the search with a lower bound
   */
  public static Symmetries detect(
      Model model,
      Reduction reduction,
      @Nullable Dnnf form,
      Cancellation timeUp,
      Cancellation cancellation) {
    Detector detector = new Detector(model, reduction, form, cancellation.or(timeUp));
    try {
      detector.search();
    } catch (CancelledException e) {
      cancellation.check();
    }
    return detector.result(cancellation);
  }

  private void search() {
    Fingerprints prints =
        form == null
            ? null
            : new Fingerprints(form, reduction.reduced(), model, Budget.unlimited(cancellation));
    removeImpossible(prints);
    joinValues(prints);
    exact = true;
    if (prints != null) {
      GroupDetector.prove(model, reduction.full(), prints, groups, cancellation)
          .ifPresent(
              all -> {
                groups = all;
                groupsExact = true;
              });
    }
  }

  private void removeImpossible(@Nullable Fingerprints prints) {
    Encoding reduced = reduction.reduced();
    ProductSearch search =
        prints == null ? new ProductSearch(new Solvers(reduced), cancellation) : null;
    for (int variable = 0; variable < blocks.size(); variable++) {
      int of = variable;
      blocks
          .get(variable)
          .removeIf(
              block ->
                  search != null
                      ? !search.exists(Cube.of(List.of(new Formula.In(of, block))), cancellation)
                      : prints != null && !prints.isPossible(of, block.first()));
    }
  }

  private void joinValues(@Nullable Fingerprints prints) {
    List<List<Formula.In>> suspects = new ArrayList<>();
    for (int variable = 0; variable < blocks.size(); variable++) {
      Map<Long, List<Formula.In>> alike = new LinkedHashMap<>();
      for (ValueSet block : blocks.get(variable)) {
        long print = prints == null ? 0 : prints.of(variable, block.first());
        alike.computeIfAbsent(print, key -> new ArrayList<>()).add(new Formula.In(variable, block));
      }
      alike.values().stream().filter(same -> same.size() > 1).forEach(suspects::add);
    }
    if (suspects.isEmpty()) {
      return;
    }
    List<Move> moves = new ArrayList<>();
    suspects.forEach(same -> same.forEach(block -> moves.add(moveTo(block))));
    MoveProver prover = new MoveProver(model, reduction.full(), moves, cancellation);
    for (List<Formula.In> same : suspects) {
      List<Formula.In> classes = new ArrayList<>();
      for (Formula.In block : same) {
        join(block, classes, prover);
      }
    }
  }

  /** Adds a block to the class that it belongs to, or starts a class with it. */
  private void join(Formula.In block, List<Formula.In> classes, MoveProver prover) {
    for (int at = 0; at < classes.size(); at++) {
      Formula.In known = classes.get(at);
      if (prover.keepsProducts(moveTo(known).changes(), moveTo(block))
          && prover.keepsProducts(moveTo(block).changes(), moveTo(known))) {
        List<ValueSet> sets = blocks.get(block.variable());
        ValueSet joined = known.values().or(block.values());
        sets.remove(block.values());
        sets.set(sets.indexOf(known.values()), joined);
        classes.set(at, new Formula.In(block.variable(), joined));
        return;
      }
    }
    classes.add(block);
  }

  private static Move moveTo(Formula.In block) {
    return Move.to(block.variable(), block.values().first());
  }

  private Symmetries result(Cancellation caller) {
    List<Formula.In> classes = new ArrayList<>();
    List<Formula.In> impossible = new ArrayList<>();
    List<Formula.In> representatives = new ArrayList<>();
    for (int variable = 0; variable < blocks.size(); variable++) {
      ValueSet possible = ValueSet.EMPTY;
      BitSet firsts = new BitSet();
      for (ValueSet block : blocks.get(variable)) {
        possible = possible.or(block);
        firsts.set(block.first());
        if (block.size() > 1 && !model.variable(variable).isHidden()) {
          classes.add(new Formula.In(variable, block));
        }
      }
      representatives.add(new Formula.In(variable, ValueSet.of(firsts)));
      ValueSet others = possible.complement(model.variable(variable).size());
      if (!others.isEmpty() && !model.variable(variable).derived()) {
        impossible.add(new Formula.In(variable, others));
      }
    }
    return new Symmetries(
        classes,
        impossible,
        groups.stream().sorted(Comparator.comparing(group -> group.get(0))).toList(),
        exact,
        groupsExact,
        reduction.classes().stream().mapToInt(members -> members.values().size() - 1).sum(),
        count(Cube.ANY, caller),
        count(Cube.of(representatives), caller));
  }

  private Optional<BigInteger> count(Cube cube, Cancellation caller) {
    // In a dated model the solutions are not the products.
    return Optional.ofNullable(form)
        .filter(dnnf -> !model.timeline().isDated())
        .map(
            dnnf ->
                ProductCounter.count(dnnf, reduction.reduced(), cube, Budget.unlimited(caller)));
  }
}

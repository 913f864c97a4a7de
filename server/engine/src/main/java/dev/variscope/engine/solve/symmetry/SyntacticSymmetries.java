package dev.variscope.engine.solve.symmetry;

import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Literals;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.Occurrences;
import dev.variscope.engine.solve.network.Partition;
import dev.variscope.engine.solve.network.TableRows;
import dev.variscope.engine.solve.network.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The symmetries that show in a network: values that stand in the same literals and the same table
 * rows. That is cheap to see and never wrong, but it misses values that only come to the same
 * thing.
 */
final class SyntacticSymmetries {
  private final Encoding encoding;
  private final Occurrences occurrences;
  private final int[][] viewsOf;

  /** Looks at an encoding without weighted views. */
  SyntacticSymmetries(Encoding encoding, Occurrences occurrences) {
    this.encoding = encoding;
    this.occurrences = occurrences;
    IntLists views = new IntLists(encoding.network().variables());
    for (int variable = 0; variable < encoding.views().size(); variable++) {
      views.add(encoding.view(variable).variable(), variable);
    }
    viewsOf = views.toArrays();
  }

  List<Formula.In> classes() {
    List<Formula.In> classes = new ArrayList<>();
    for (int variable = 0; variable < encoding.views().size(); variable++) {
      View view = encoding.view(variable);
      if (view.variable() == Literals.CONSTANT || !determinesItsVariable(view)) {
        continue;
      }
      int seen = variable;
      for (ValueSet block : blocks(view.variable(), other -> other != seen)) {
        if (block.size() > 1) {
          ValueSet members =
              ValueSet.matching(view.size(), value -> view.toNetwork(value).intersects(block));
          classes.add(new Formula.In(variable, members));
        }
      }
    }
    return classes;
  }

  private boolean determinesItsVariable(View view) {
    for (int value = 0; value < view.size(); value++) {
      if (view.toNetwork(value).size() > 1) {
        return false;
      }
    }
    return true;
  }

  /** The interchangeable members of the at-most-one groups that the network has as variables. */
  List<List<Integer>> groups(Model model) {
    List<List<Integer>> groups = new ArrayList<>();
    for (int choice = Literals.CONSTANT + 1; choice < viewsOf.length; choice++) {
      if (viewsOf[choice].length < 2) {
        continue;
      }
      // A value's first Boolean view is its member; a second one makes the value unlike the others.
      Map<Integer, Integer> members = new HashMap<>();
      for (int variable : viewsOf[choice]) {
        if (model.variable(variable).domain().kind() == Domain.Kind.BOOLEAN
            && encoding.view(variable).toNetwork(1).size() == 1) {
          members.putIfAbsent(encoding.view(variable).toNetwork(1).first(), variable);
        }
      }
      Set<Integer> swapped = new HashSet<>(members.values());
      for (ValueSet block :
          blocks(choice, other -> !swapped.contains(other) && !model.variable(other).derived())) {
        List<Integer> group =
            Arrays.stream(block.toArray())
                .filter(members::containsKey)
                .mapToObj(members::get)
                .sorted()
                .toList();
        if (group.size() > 1) {
          groups.add(group);
        }
      }
    }
    return groups;
  }

  /** The values of a network variable that no rule tells apart, nor any of some of its views. */
  private List<ValueSet> blocks(int variable, IntPredicate tellsApart) {
    Network network = encoding.network();
    ValueSet all = ValueSet.all(network.size(variable));
    if (all.size() == 2 && occurrences.atoms(variable).length > 0) {
      return List.of();
    }
    Partition partition = new Partition(all.size());
    for (int atom : occurrences.atoms(variable)) {
      partition.separate(network.literals().values(atom));
    }
    for (int unit : occurrences.units()) {
      if (occurrences.variable(unit) == variable) {
        partition.separate(network.literals().values(unit));
      }
    }
    int[] slots = occurrences.tablesOf(variable);
    for (int at = 0; at < slots.length; at += 2) {
      TableRows rows = occurrences.table(slots[at]).rows();
      Set<ValueSet> cells = new HashSet<>();
      for (int row = 0; row < rows.count(); row++) {
        cells.add(rows.cell(row, slots[at + 1]));
      }
      cells.forEach(partition::separate);
    }
    for (int other : viewsOf[variable]) {
      for (int value = 1; tellsApart.test(other) && value < encoding.view(other).size(); value++) {
        partition.separate(encoding.view(other).toNetwork(value));
      }
    }
    return partition.blocks(all);
  }
}

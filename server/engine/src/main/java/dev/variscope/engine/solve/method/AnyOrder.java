package dev.variscope.engine.solve.method;

import dev.variscope.engine.control.BudgetException;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.solve.diagram.Diagram;
import dev.variscope.engine.solve.dnnf.Projection;
import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Network;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * The diagram of a scope whose column order is ours to choose. The order decides a diagram's size
 * and no one heuristic suits every model, so a few take turns, with more work allowed in each
 * round.
 */
final class AnyOrder {
  private static final long LAST_ROUND_STEPS = 1_000_000_000;

  private AnyOrder() {}

  static Method.Projected project(
      CompiledMethod method, List<Integer> scope, Cancellation cancellation) {
    Backend backend = method.backend();
    List<Supplier<List<Integer>>> orders =
        List.of(
            () -> Projection.inCompiledOrder(method.dnnf(), backend.encoding, scope),
            () -> alongImplications(backend, scope),
            () -> scope);
    for (long steps = Math.max(1, backend.limits.blockSteps()); ; steps *= 8) {
      for (int turn = 0; turn < orders.size(); turn++) {
        List<Integer> order = orders.get(turn).get();
        try {
          Diagram diagram = method.diagram(order, method.cubes(), steps, cancellation);
          return new Method.Projected(order, diagram, method.work(diagram));
        } catch (BudgetException tooLarge) {
          if (steps >= LAST_ROUND_STEPS && turn == orders.size() - 1) {
            throw tooLarge;
          }
        }
      }
    }
  }

  /** Depth first through the clauses of two, and to the least connected neighbour first. */
  private static List<Integer> alongImplications(Backend backend, List<Integer> scope) {
    Network network = backend.encoding.network();
    IntLists edges = new IntLists(network.variables());
    for (int[] clause : network.clauses()) {
      for (int side = 0; clause.length == 2 && side < 2; side++) {
        edges.add(
            network.literals().variable(clause[side]),
            network.literals().variable(clause[1 - side]));
      }
    }
    int[][] neighbours = edges.toArrays();
    int[] positions = new int[neighbours.length];
    IntArrayList stack = new IntArrayList();
    for (int start = 0, placed = 0; start < positions.length; start++) {
      for (stack.add(start); !stack.isEmpty(); ) {
        int variable = stack.popInt();
        if (positions[variable] == 0) {
          positions[variable] = ++placed;
          IntArrays.mergeSort(
              neighbours[variable], (a, b) -> neighbours[b].length - neighbours[a].length);
          stack.addElements(stack.size(), neighbours[variable]);
        }
      }
    }
    return scope.stream()
        .sorted(
            Comparator.comparingInt(
                variable -> positions[backend.encoding.view(variable).variable()]))
        .toList();
  }
}

package dev.variscope.engine.solve.symmetry;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.solve.dnnf.Fingerprints;
import dev.variscope.engine.solve.network.Encoding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the Boolean variables that exclude each other and can be swapped. */
final class GroupDetector {
  private GroupDetector() {}

  /**
   * All groups, or nothing if SAT refutes what the fingerprints suggest.
   *
   * @param known groups that need no proof
   */
  static Optional<List<List<Integer>>> prove(
      Model model,
      Encoding full,
      Fingerprints prints,
      List<List<Integer>> known,
      Cancellation cancellation) {
    Map<Integer, Integer> leaders = new HashMap<>();
    known.forEach(group -> group.forEach(member -> leaders.put(member, group.get(0))));
    List<List<Integer>> suspects = suspects(model, prints);
    List<Move> moves = new ArrayList<>();
    for (List<Integer> same : suspects) {
      for (int member : same.subList(1, same.size())) {
        if (leaders.getOrDefault(member, member) == member) {
          moves.add(Move.handOver(same.get(0), member));
          moves.add(Move.handOver(member, same.get(0)));
        }
      }
    }
    return moves.isEmpty() || provesAll(new MoveProver(model, full, moves, cancellation), moves)
        ? Optional.of(suspects)
        : Optional.empty();
  }

  /** Two Booleans have equal fingerprints of being true only if they exclude each other. */
  private static List<List<Integer>> suspects(Model model, Fingerprints prints) {
    Map<Long, List<Integer>> alike = new LinkedHashMap<>();
    for (int variable = 0; variable < model.variables().size(); variable++) {
      if (model.variable(variable).domain().kind() == Domain.Kind.BOOLEAN
          && prints.isPossible(variable, 1)) {
        alike.computeIfAbsent(prints.of(variable, 1), key -> new ArrayList<>()).add(variable);
      }
    }
    return alike.values().stream().filter(same -> same.size() > 1).toList();
  }

  private static boolean provesAll(MoveProver prover, List<Move> handOvers) {
    for (Move move : handOvers) {
      Formula.In giver = Move.choice(move.changes().get(0).variable(), 1);
      if (prover.exists(List.of(giver, move.changes().get(1)))
          || !prover.keepsProducts(List.of(giver), move)) {
        return false;
      }
    }
    return true;
  }
}

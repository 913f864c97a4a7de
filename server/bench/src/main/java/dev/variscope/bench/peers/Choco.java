package dev.variscope.bench.peers;

import dev.variscope.bench.cases.Lengths;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/** The model of {@link Lengths} in Choco, with its default search. */
public final class Choco {
  private final Model model = new Model();
  private final Map<String, IntVar> variables = new HashMap<>();

  public Choco(Lengths lengths) {
    Stream.of("cab", "axles", "body", "crane")
        .forEach(name -> variables.put(name, model.boolVar(name)));
    IntVar wheelbase = declare("wheelbase", lengths.at(3200), lengths.at(6500), lengths.step());
    IntVar overhang = declare("overhang", lengths.at(800), lengths.at(3000), lengths.step());
    IntVar length = declare("length", 0, lengths.at(10_000), 1);
    model
        .scalar(
            new IntVar[] {wheelbase, overhang, variables.get("cab"), length},
            new int[] {1, 1, -lengths.at(618), -1},
            "=",
            lengths.at(473))
        .post();
    model.scalar(new IntVar[] {overhang, wheelbase}, new int[] {100, -52}, "<=", 0).post();
    model.ifThen((BoolVar) variables.get("axles"), model.arithm(wheelbase, ">=", lengths.at(5100)));
    model.ifThen((BoolVar) variables.get("body"), model.arithm(length, "<=", lengths.at(6808)));
    model.ifThen((BoolVar) variables.get("crane"), model.arithm(length, ">=", lengths.at(5766)));
  }

  private IntVar declare(String name, int least, int greatest, int step) {
    return variables.computeIfAbsent(
        name,
        any ->
            step == 1
                ? model.intVar(name, least, greatest, false)
                : model.intVar(
                    name,
                    IntStream.iterate(least, value -> value <= greatest, value -> value + step)
                        .toArray()));
  }

  /**
   * Returns the number of combinations of a scope, or of products for the empty one; -1 if the time
   * ran out.
   */
  public long count(List<String> scope, Duration limit) {
    Solver solver = model.getSolver();
    if (!scope.isEmpty()) {
      solver.setNoGoodRecordingFromSolutions(
          scope.stream().map(variables::get).toArray(IntVar[]::new));
    }
    solver.limitTime(limit.toMillis());
    long count = 0;
    while (solver.solve()) {
      count++;
    }
    return solver.isStopCriterionMet() ? -1 : count;
  }

  /** Returns whether a product has some numbers. */
  public boolean allows(Map<String, Integer> choices) {
    Constraint[] posted =
        choices.entrySet().stream()
            .map(choice -> model.arithm(variables.get(choice.getKey()), "=", choice.getValue()))
            .toArray(Constraint[]::new);
    model.post(posted);
    boolean found = model.getSolver().solve();
    model.getSolver().reset();
    model.unpost(posted);
    return found;
  }
}

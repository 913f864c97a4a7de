package dev.variscope.engine.question;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Cubes;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Gives the context's condition as the solvers get it: alternatives, each a conjunction of choices
 * among representatives. The answer is empty for a condition that is added to the rules instead,
 * and refines the classes.
 */
public record Canonize(Context context) implements Question<Optional<Formula>> {
  @Override
  public Optional<Formula> answer(Inquiry inquiry) {
    UnaryOperator<Formula.In> canonical =
        context.usesSymmetry()
            ? inquiry.planner.encoded(inquiry.cancellation).backends.reduction::canonize
            : UnaryOperator.identity();
    Function<Cube, Formula> conjunction =
        cube -> new Formula.And(cube.choices().stream().<Formula>map(canonical).toList());
    return Optional.ofNullable(Cubes.of(context.condition(), inquiry.model))
        .map(cubes -> new Formula.Or(cubes.stream().map(conjunction).distinct().toList()));
  }
}

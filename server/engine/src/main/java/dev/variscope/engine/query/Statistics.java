package dev.variscope.engine.query;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.solve.method.Work;
import org.apiguardian.api.API;

/**
 * How an answer was found.
 *
 * @param algorithm the one that answered, or {@code AUTO} if none was needed, as when interval
 *     arithmetic on a few wide numbers gave the answer
 * @param solverCalls how often a solver was asked for a product
 * @param diagramNodes the size of the decision diagram of the answer, or 0 when none was built
 */
public record Statistics(Algorithm algorithm, long solverCalls, long diagramNodes) {
  @API(status = INTERNAL)
  public static Statistics of(Work work) {
    return new Statistics(
        Algorithm.valueOf(work.strategy().name()), work.solverCalls(), work.diagramNodes());
  }
}

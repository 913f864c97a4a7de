package dev.variscope.engine.solve.sums;

import dev.variscope.engine.solve.network.Costs;
import dev.variscope.engine.solve.network.Cube;
import java.util.List;

/**
 * A part of the filter within which every sum has a summand for each variable, and no other.
 *
 * @param bounds sums that must not be above 0
 * @param sums those that the question is about
 */
public record Case(Cube cube, List<Costs> bounds, List<Costs> sums) {}

package dev.variscope.engine.query;

import java.util.List;

/**
 * Whether some product satisfies a request.
 *
 * @param witness such a product, as a value for each variable; empty when there is none or none was
 *     asked for
 */
public record Verdict(boolean valid, List<Integer> witness, Statistics statistics) {}

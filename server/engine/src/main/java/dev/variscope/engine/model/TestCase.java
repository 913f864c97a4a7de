package dev.variscope.engine.model;

/**
 * The claim that some product satisfies a condition on some of these days, or with {@code valid}
 * false that none does.
 */
public record TestCase(String name, boolean valid, Days days, Formula condition, Place place) {}

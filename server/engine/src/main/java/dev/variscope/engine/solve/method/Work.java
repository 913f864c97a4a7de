package dev.variscope.engine.solve.method;

/** How an answer was found. */
public record Work(Strategy strategy, long solverCalls, long diagramNodes) {}

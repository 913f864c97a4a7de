package dev.variscope.engine.plan;

/** How an answer was found. */
public record Work(Strategy strategy, long solverCalls, long diagramNodes) {}

package dev.variscope.engine.solve.plan;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.solve.method.Strategy;

/** What a plan is made for: a filter on the products, and the caller's choice of method. */
public record Request(
    Formula filter, Strategy strategy, boolean symmetry, Cancellation cancellation) {}

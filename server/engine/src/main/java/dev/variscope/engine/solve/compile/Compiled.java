package dev.variscope.engine.solve.compile;

import dev.variscope.engine.solve.dnnf.Dnnf;

/** A compiled model and its size. Of a BDD, the nodes and edges are those of the BDD itself. */
public record Compiled(Dnnf dnnf, long nodes, long edges) {}

package dev.variscope.engine.solve.method;

/** The algorithms, as the public {@code Algorithm} describes them. */
public enum Strategy {
  AUTO,
  BLOCKING,
  EXTEND,
  DNNF,
  BDD
}

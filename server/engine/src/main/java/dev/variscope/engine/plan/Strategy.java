package dev.variscope.engine.plan;

/** The algorithms, as the public {@code Algorithm} describes them. */
public enum Strategy {
  AUTO,
  BLOCKING,
  EXTEND,
  DNNF,
  BDD
}

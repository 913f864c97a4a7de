package dev.variscope.engine.query;

/** The ways to answer a query. All give the same answers. */
public enum Algorithm {
  /** The compiled model when it is ready in time, otherwise SAT. Sorted. */
  AUTO,
  /** Finds a product, forbids its combination, and repeats. Rows come as they are found. */
  BLOCKING,
  /** Walks the combinations and asks a solver to extend each. Sorted. */
  EXTEND,
  /** Projects the compiled model, and waits for it if need be. Sorted. */
  DNNF,
  /** Quantifies the other variables out of a BDD, and waits for that if need be. Sorted. */
  BDD
}

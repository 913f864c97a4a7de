package dev.variscope.engine.solve.dnnf;

/** Variables that undecided clauses and tables join to each other and to no others. */
final class Component {
  /** In rising order. */
  final int[] variables;

  final int branchVariable;
  final ComponentKey key;

  Component(int[] variables, int branchVariable, ComponentKey key) {
    this.variables = variables;
    this.branchVariable = branchVariable;
    this.key = key;
  }
}

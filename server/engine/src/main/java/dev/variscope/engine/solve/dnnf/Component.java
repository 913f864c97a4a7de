package dev.variscope.engine.solve.dnnf;

/**
 * Variables that undecided clauses and tables join to each other and to no others.
 *
 * @param nodes its part of the {@link IncidenceGraph}, in rising order, so the variables come first
 * @param branchVariable -1 if the component has been compiled before
 */
@SuppressWarnings("ArrayRecordComponent")
record Component(int[] nodes, int variables, int branchVariable, ComponentKey key) {}

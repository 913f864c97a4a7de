package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.solve.network.IntLists;
import dev.variscope.engine.solve.network.Network;
import dev.variscope.engine.solve.network.Occurrences;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A network as a graph whose components are found by leaving out decided nodes. The nodes are, in
 * this order: the variables, the atoms of variables with more than two values, the columns of
 * tables, the tables, and the clauses of three or more literals. A clause of two is an edge.
 */
final class IncidenceGraph {
  final int firstAtom;
  final int firstColumn;
  final int firstTable;
  final int firstClause;
  final int[][] neighbours;

  /** For each node of an atom its literal, and for each of a column its place in the table. */
  final int[] subjects;

  IncidenceGraph(Occurrences occurrences) {
    Network network = occurrences.network();
    firstAtom = network.variables();
    IntArrayList added = IntArrayList.wrap(new int[firstAtom]);
    int[] nodes = new int[network.literals().count() / 2];
    for (int variable = 0; variable < firstAtom; variable++) {
      for (int atom : occurrences.atoms(variable)) {
        nodes[atom >> 1] = network.size(variable) > 2 ? added.size() : variable;
        if (network.size(variable) > 2) {
          added.add(atom);
        }
      }
    }
    firstColumn = added.size();
    firstTable = firstColumn + network.tables().stream().mapToInt(rows -> rows.arity()).sum();
    firstClause = firstTable + network.tables().size();
    IntLists edges = new IntLists(firstClause + occurrences.longClauseCount());
    for (int atom = firstAtom; atom < firstColumn; atom++) {
      join(edges, atom, occurrences.variable(added.getInt(atom)));
    }
    for (int table = firstTable; table < firstClause; table++) {
      int[] variables = network.tables().get(table - firstTable).variables();
      for (int column = 0; column < variables.length; column++) {
        join(edges, added.size(), table);
        join(edges, added.size(), variables[column]);
        added.add(column);
      }
    }
    int clauseNode = firstClause;
    for (int[] clause : network.clauses()) {
      if (clause.length == 2) {
        join(edges, nodes[clause[0] >> 1], nodes[clause[1] >> 1]);
      } else if (clause.length > 2) {
        for (int literal : clause) {
          join(edges, nodes[literal >> 1], clauseNode);
        }
        clauseNode++;
      }
    }
    subjects = added.toIntArray();
    neighbours = edges.toArrays();
  }

  private static void join(IntLists edges, int one, int other) {
    edges.add(one, other);
    edges.add(other, one);
  }

  /** Returns the number of the table that a column's node belongs to. */
  int tableOf(int column) {
    return neighbours[column][0] - firstTable;
  }

  /** Returns the variable of a node that stands for a variable or for one of its atoms. */
  int variableOf(int node) {
    return node < firstAtom ? node : neighbours[node][0];
  }

  /** Returns whether a node is a clause that the decomposition leaves out. */
  boolean isLongClause(int node) {
    return neighbours[node].length > Elimination.LONGEST_CLAUSE && node >= firstClause;
  }
}

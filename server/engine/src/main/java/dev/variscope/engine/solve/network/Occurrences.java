package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Where each variable and literal of a network occurs. Never changed, so threads may share it. */
public final class Occurrences {
  private final Network network;
  final int[] literalVariable;
  final ValueSet[] atomValues;
  final int[][] atoms;
  final int[][] implied;
  final int[][] longClauses;
  final int[][] clausesOf;
  final int[][] tablesOf;
  final TableIndex[] tables;
  final int[] units;

  Occurrences(Network network) {
    this.network = network;
    Literals literals = network.literals();
    literalVariable = new int[literals.count()];
    atomValues = new ValueSet[literals.count() / 2];
    for (int atom = 0; atom < literals.count(); atom += 2) {
      literalVariable[atom] = literals.variable(atom);
      literalVariable[atom + 1] = literals.variable(atom);
      atomValues[atom >> 1] = literals.values(atom);
    }
    IntLists implications = new IntLists(literals.count());
    IntLists memberships = new IntLists(literals.count());
    IntArrayList unitLiterals = new IntArrayList();
    List<int[]> longOnes = new ArrayList<>();
    for (int[] clause : network.clauses()) {
      if (clause.length <= 1) {
        unitLiterals.add(clause.length == 0 ? Literals.FALSE : clause[0]);
      } else if (clause.length == 2) {
        implications.add(clause[0] ^ 1, clause[1]);
        implications.add(clause[1] ^ 1, clause[0]);
      } else {
        for (int literal : clause) {
          memberships.add(literal, longOnes.size());
        }
        longOnes.add(clause);
      }
    }
    units = unitLiterals.toIntArray();
    implied = implications.toArrays();
    clausesOf = memberships.toArrays();
    longClauses = longOnes.toArray(new int[0][]);
    atoms = usedAtoms();
    tables = new TableIndex[network.tables().size()];
    IntLists columns = new IntLists(network.variables());
    for (int table = 0; table < tables.length; table++) {
      TableRows rows = network.tables().get(table);
      tables[table] = new TableIndex(rows, literals);
      for (int column = 0; column < rows.arity(); column++) {
        columns.add(rows.variable(column), table);
        columns.add(rows.variable(column), column);
      }
    }
    tablesOf = columns.toArrays();
  }

  private int[][] usedAtoms() {
    IntLists used = new IntLists(network.variables());
    for (int atom = 2; atom < implied.length; atom += 2) {
      int binary = implied[atom].length + implied[atom + 1].length;
      if (binary + clausesOf[atom].length + clausesOf[atom + 1].length > 0) {
        used.add(literalVariable[atom], atom);
      }
    }
    return used.toArrays();
  }

  public Network network() {
    return network;
  }

  public int variable(int literal) {
    return literalVariable[literal];
  }

  /** Whether a literal is true when its variable has this value. */
  public boolean holds(int literal, int value) {
    return atomValues[literal >> 1].contains(value) == ((literal & 1) == 0);
  }

  /** The literals of the clauses of one, with {@code FALSE} for an empty clause. */
  public int[] units() {
    return units;
  }

  /** The even literals of a variable that stand in a clause of two or more. */
  public int[] atoms(int variable) {
    return atoms[variable];
  }

  /** The literals that clauses of two make true when this one is. */
  public int[] implied(int literal) {
    return implied[literal];
  }

  /** The numbers of the clauses of three or more that hold the literal. */
  public int[] clausesOf(int literal) {
    return clausesOf[literal];
  }

  public int[] longClause(int number) {
    return longClauses[number];
  }

  public int longClauseCount() {
    return longClauses.length;
  }

  /** Where a variable stands in tables: pairs of a table's number and a column. */
  public int[] tablesOf(int variable) {
    return tablesOf[variable];
  }

  public TableIndex table(int number) {
    return tables[number];
  }
}

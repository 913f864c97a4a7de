package dev.variscope.engine.solve.network;

import dev.variscope.engine.control.Sha256;
import dev.variscope.engine.model.FlatReader;
import dev.variscope.engine.model.FlatWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Clauses and tables over numbered finite-domain variables. Never changed once built.
 *
 * <p>A helper variable is always a function of the others, so it changes no count.
 */
public final class Network {
  private final Literals literals;
  private final List<int[]> clauses;
  private final List<TableRows> tables;
  private volatile String digest = "";
  private @Nullable Occurrences occurrences;

  Network(Literals literals, List<int[]> clauses, List<TableRows> tables) {
    this.literals = literals;
    this.clauses = Collections.unmodifiableList(clauses);
    this.tables = Collections.unmodifiableList(tables);
  }

  static Network read(FlatReader in) {
    Network network =
        new Network(new Literals(in), in.list(in::array), in.list(() -> TableRows.read(in)));
    network.digest = in.text();
    return network;
  }

  void write(FlatWriter out) {
    writeRules(out).text(digest());
  }

  private FlatWriter writeRules(FlatWriter out) {
    literals.write(out);
    return out.list(clauses, out::array).list(tables, table -> table.write(out));
  }

  /** Returns the SHA-256 of everything that the solutions depend on. */
  public String digest() {
    if (digest.isEmpty()) {
      digest = Sha256.hex(writeRules(new FlatWriter()).bytes());
    }
    return digest;
  }

  /** Returns the index, which is built when it is first needed. */
  public synchronized Occurrences occurrences() {
    occurrences = occurrences == null ? new Occurrences(this) : occurrences;
    return occurrences;
  }

  public Literals literals() {
    return literals;
  }

  public int variables() {
    return literals.variables();
  }

  public int size(int variable) {
    return literals.size(variable);
  }

  /** Disjunctions of literals, each over distinct variables. An empty one leaves no solution. */
  public List<int[]> clauses() {
    return clauses;
  }

  /** Tables of allowed rows, each over at least two variables. */
  public List<TableRows> tables() {
    return tables;
  }

  /** The variables of each clause, and then of each table. */
  public int[][] variablesOfRules() {
    int[][] rules = new int[clauses.size() + tables.size()][];
    int rule = 0;
    for (int[] clause : clauses) {
      int[] variables = new int[clause.length];
      for (int at = 0; at < clause.length; at++) {
        variables[at] = literals.variable(clause[at]);
      }
      rules[rule++] = variables;
    }
    for (TableRows table : tables) {
      rules[rule++] = table.variables();
    }
    return rules;
  }

  /** This network and the rules of another, whose literals have the same numbers in this one. */
  public Network with(Network other) {
    List<int[]> allClauses = new ArrayList<>(other.clauses);
    allClauses.addAll(clauses);
    List<TableRows> allTables = new ArrayList<>(other.tables);
    allTables.addAll(tables);
    return new Network(literals, allClauses, allTables);
  }
}

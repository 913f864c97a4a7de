package dev.variscope.engine.solve.network;

import dev.variscope.engine.model.ValueSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects clauses and tables, and keeps them in the normal form that {@link Network} promises. */
public final class NetworkBuilder {
  /** The propagator counts a clause's open literals in twelve bits. */
  private static final int LONGEST_CLAUSE = 4000;

  private static final int LITERALS_PER_PIECE = 16;

  private final Literals literals;
  private final List<int[]> clauses = new ArrayList<>();
  private final List<TableRows> tables = new ArrayList<>();
  private final int longestClause;

  public NetworkBuilder() {
    this(LONGEST_CLAUSE);
  }

  /** A builder that cuts longer clauses into a tree of short ones. */
  public NetworkBuilder(int longestClause) {
    this.longestClause = longestClause;
    literals = new Literals();
  }

  /** An empty builder in which the variables and literals of a network keep their numbers. */
  public NetworkBuilder(Network like) {
    longestClause = LONGEST_CLAUSE;
    literals = new Literals(like.literals());
  }

  public Literals literals() {
    return literals;
  }

  /** A new variable; all variables of one value are the same one. */
  public int variable(int size) {
    return size == 1 ? Literals.CONSTANT : literals.addVariable(size);
  }

  public int literal(int variable, ValueSet values) {
    return literals.of(variable, values);
  }

  /** The literal that a new two-valued variable is true. */
  public int helper() {
    return literal(variable(2), ValueSet.of(1));
  }

  /** Requires one of the literals. Takes the array over. */
  public void clause(int... disjuncts) {
    int[] clause = normalized(disjuncts);
    if (clause == null) {
      return;
    }
    if (clause.length <= longestClause) {
      clauses.add(clause);
      return;
    }
    int[] pieces = new int[(clause.length + LITERALS_PER_PIECE - 1) / LITERALS_PER_PIECE];
    for (int piece = 0; piece < pieces.length; piece++) {
      int from = piece * LITERALS_PER_PIECE;
      int to = Math.min(clause.length, from + LITERALS_PER_PIECE);
      pieces[piece] = any(Arrays.copyOfRange(clause, from, to));
    }
    clause(pieces);
  }

  /** A literal that is true exactly when one of the given ones is. */
  public int any(int... disjuncts) {
    int[] clause = normalized(disjuncts.clone());
    if (clause == null || clause.length <= 1) {
      return clause == null ? Literals.TRUE : clause.length == 0 ? Literals.FALSE : clause[0];
    }
    int any = helper();
    for (int literal : clause) {
      clause(literal ^ 1, any);
    }
    int[] definition = Arrays.copyOf(clause, clause.length + 1);
    definition[clause.length] = any ^ 1;
    clause(definition);
    return any;
  }

  /**
   * One literal per variable in the order of the variables, or null for a clause that must hold.
   */
  private int @Nullable [] normalized(int[] clause) {
    if (isNormal(clause)) {
      return clause;
    }
    sortByVariable(clause);
    int length = 0;
    for (int at = 0; at < clause.length; at++) {
      int literal = clause[at];
      int variable = literals.variable(literal);
      if (at + 1 < clause.length && literals.variable(clause[at + 1]) == variable) {
        ValueSet values = literals.values(literal);
        while (at + 1 < clause.length && literals.variable(clause[at + 1]) == variable) {
          values = values.or(literals.values(clause[++at]));
        }
        literal = literals.of(variable, values);
      }
      if (literal == Literals.TRUE) {
        return null;
      }
      if (literal != Literals.FALSE) {
        clause[length++] = literal;
      }
    }
    return length == clause.length ? clause : Arrays.copyOf(clause, length);
  }

  private boolean isNormal(int[] clause) {
    int previous = Literals.CONSTANT;
    for (int literal : clause) {
      int variable = literals.variable(literal);
      if (variable <= previous) {
        return false;
      }
      previous = variable;
    }
    return true;
  }

  private void sortByVariable(int[] clause) {
    if (clause.length <= LITERALS_PER_PIECE) {
      for (int next = 1; next < clause.length; next++) {
        int literal = clause[next];
        int at = next;
        for (; at > 0 && literals.variable(clause[at - 1]) > literals.variable(literal); at--) {
          clause[at] = clause[at - 1];
        }
        clause[at] = literal;
      }
      return;
    }
    long[] keyed = new long[clause.length];
    for (int at = 0; at < clause.length; at++) {
      keyed[at] = (long) literals.variable(clause[at]) << 32 | clause[at];
    }
    Arrays.sort(keyed);
    for (int at = 0; at < clause.length; at++) {
      clause[at] = (int) keyed[at];
    }
  }

  /** Requires a match with one of the rows. A variable may stand in several columns. */
  public void allow(int[] variables, ValueSet[] cells) {
    TableRows rows = withoutIdleColumns(TableRows.of(variables, cells).merged());
    if (rows.count() == 0) {
      clause();
    } else if (rows.count() == 1) {
      for (int column = 0; column < rows.arity(); column++) {
        clause(literal(rows.variable(column), rows.cell(0, column)));
      }
    } else {
      tables.add(rows);
    }
  }

  /** Requires the guard, or a match with none of the rows. */
  public void forbid(int[] variables, ValueSet[] cells, int guard) {
    TableRows rows = TableRows.of(variables, cells).merged();
    for (int row = 0; row < rows.count(); row++) {
      int[] clause = new int[rows.arity() + 1];
      for (int column = 0; column < rows.arity(); column++) {
        clause[column] = literal(rows.variable(column), rows.cell(row, column)) ^ 1;
      }
      clause[rows.arity()] = guard;
      clause(clause);
    }
  }

  /** Turns each column that is the same in all rows into a clause of its own. */
  private TableRows withoutIdleColumns(TableRows rows) {
    if (rows.count() <= 1) {
      return rows;
    }
    IntArrayList busy = new IntArrayList();
    for (int column = 0; column < rows.arity(); column++) {
      int row = 1;
      while (row < rows.count() && rows.cell(row, column).equals(rows.cell(0, column))) {
        row++;
      }
      if (row < rows.count()) {
        busy.add(column);
      } else {
        clause(literal(rows.variable(column), rows.cell(0, column)));
      }
    }
    if (busy.size() == rows.arity()) {
      return rows;
    }
    if (busy.isEmpty()) {
      return new TableRows(new int[] {Literals.CONSTANT}, new ValueSet[] {ValueSet.of(0)});
    }
    int[] variables = new int[busy.size()];
    ValueSet[] cells = new ValueSet[rows.count() * variables.length];
    for (int column = 0; column < variables.length; column++) {
      variables[column] = rows.variable(busy.getInt(column));
      for (int row = 0; row < rows.count(); row++) {
        cells[row * variables.length + column] = rows.cell(row, busy.getInt(column));
      }
    }
    TableRows narrower = new TableRows(variables, cells);
    return variables.length == 1 ? narrower.merged() : narrower;
  }

  /** Adds the clauses and tables of another network, whose variables are seen through views. */
  public void include(Network network, List<View> views) {
    Literals old = network.literals();
    for (int variable = 0; variable < old.variables(); variable++) {
      if (old.rank(variable) > 0) {
        literals.rank(views.get(variable).variable(), old.rank(variable));
      }
    }
    int[] images = new int[old.count()];
    for (int atom = 0; atom < images.length; atom += 2) {
      View view = views.get(old.variable(atom));
      images[atom] = literal(view.variable(), view.toNetwork(old.values(atom)));
      images[atom + 1] = images[atom] ^ 1;
    }
    for (int[] clause : network.clauses()) {
      int[] image = new int[clause.length];
      for (int at = 0; at < image.length; at++) {
        image[at] = images[clause[at]];
      }
      clause(image);
    }
    for (TableRows rows : network.tables()) {
      include(rows, views);
    }
  }

  /** Adds one table of another network. */
  public void include(TableRows rows, List<View> views) {
    int[] variables = new int[rows.arity()];
    ValueSet[] cells = new ValueSet[rows.count() * variables.length];
    boolean unchanged = true;
    for (int column = 0; column < variables.length; column++) {
      View view = views.get(rows.variable(column));
      variables[column] = view.variable();
      unchanged &= view.isIdentity() && view.variable() != Literals.CONSTANT;
      for (int row = 0; row < rows.count(); row++) {
        cells[row * variables.length + column] = view.toNetwork(rows.cell(row, column));
      }
    }
    if (unchanged && new IntOpenHashSet(variables).size() == variables.length) {
      tables.add(new TableRows(variables, cells));
    } else {
      allow(variables, cells);
    }
  }

  /** Adds a table over this builder's variables as it is. */
  public void add(TableRows table) {
    tables.add(table);
  }

  public Network build() {
    return new Network(literals, clauses, tables);
  }
}

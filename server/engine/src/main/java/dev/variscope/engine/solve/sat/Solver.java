package dev.variscope.engine.solve.sat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/** Sat4j, with its traps kept in one place. For one thread at a time. */
public final class Solver {

  /** How often a search looks at its cancellation. */
  private static final int CONFLICTS_PER_POLL = 32;

  private final ISolver sat4j = SolverFactory.newDefault();

  /** Sat4j refuses a clause that contradicts the others, and then answers as if it had not. */
  private boolean contradicted;

  private Cancellation current = Cancellation.NEVER;

  public Solver(Cnf cnf, Cancellation cancellation) {
    sat4j.setSearchListener(new Poller());
    sat4j.newVar(cnf.variables());
    // A variable that stands in no clause would otherwise get no value.
    for (int variable = 1; variable <= cnf.variables(); variable++) {
      sat4j.registerLiteral(variable);
    }
    Budget budget = Budget.unlimited(cancellation);
    for (int[] clause : cnf.clauses()) {
      add(clause);
      budget.step(8L * clause.length);
    }
    for (int[] literals : cnf.exclusions) {
      addAtLeast(literals.length - 1, Arrays.stream(literals).map(literal -> -literal).toArray());
    }
  }

  /** Adds a clause for good. */
  public void add(int... clause) {
    try {
      sat4j.addClause(new VecInt(clause.clone()));
    } catch (ContradictionException e) {
      contradicted = true;
    }
  }

  /** Requires, for good, that at least so many of the literals are true. */
  private void addAtLeast(int count, int[] literals) {
    try {
      sat4j.addAtLeast(new VecInt(literals.clone()), count);
    } catch (ContradictionException e) {
      contradicted = true;
    }
  }

  /** Whether the clauses have a solution in which the assumed literals are true. */
  public boolean solve(IntArrayList assumptions, Cancellation cancellation) {
    current = cancellation;
    try {
      return search(assumptions, cancellation);
    } finally {
      current = Cancellation.NEVER;
    }
  }

  private boolean search(IntArrayList assumptions, Cancellation cancellation) {
    while (!contradicted) {
      cancellation.check();
      // A timeout in seconds would start a thread for every call.
      sat4j.setTimeoutOnConflicts(Integer.MAX_VALUE);
      try {
        return sat4j.isSatisfiable(new VecInt(assumptions.toIntArray()));
      } catch (TimeoutException stopped) {
        // The loop throws if the search was cancelled.
      }
    }
    return false;
  }

  /** After a failed call, assumptions that Sat4j blames for it. To be verified before use. */
  IntOpenHashSet blamed() {
    IVecInt explanation = contradicted ? null : sat4j.unsatExplanation();
    IntOpenHashSet blamed = new IntOpenHashSet();
    for (int at = 0; explanation != null && at < explanation.size(); at++) {
      blamed.add(explanation.get(at));
    }
    return blamed;
  }

  /** Whether a literal is true in the solution just found. */
  public boolean isTrue(int literal) {
    return sat4j.model(Math.abs(literal)) == literal > 0;
  }

  /**
   * Sat4j can be stopped safely only from its own thread, and a search that is restarted loses its
   * schedules.
   */
  @SuppressWarnings("serial")
  private final class Poller extends SearchListenerAdapter<ISolverService> {
    private int conflicts;

    @Override
    public void backjump(int level) {
      if (++conflicts % CONFLICTS_PER_POLL == 0 && current.isCancelled()) {
        sat4j.expireTimeout();
      }
    }
  }
}

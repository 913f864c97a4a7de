package dev.variscope.engine.solve.sat;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.Occurrences;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The CNF of an encoding, built when first needed, and idle solvers for it. Thread-safe. */
public final class Solvers {
  private static final int MOST_IDLE = 4;

  private final Encoding encoding;

  private final Queue<Solver> idle = new ArrayBlockingQueue<>(MOST_IDLE);
  private final Queue<ProductSearch> idleSearches = new ArrayBlockingQueue<>(MOST_IDLE);
  private volatile @Nullable Cnf cnf;

  /** Where every new search starts, once one has found a solution. Never written into. */
  volatile int @Nullable [] anySolution;

  public Solvers(Encoding encoding) {
    this.encoding = encoding;
  }

  /** An estimate of the memory of the CNF and of the idle solvers and searches. */
  public long bytes() {
    Cnf built = cnf;
    return (built == null ? 0 : 40L * built.clauses().size() + idle.size() * solverBytes(built))
        + idleSearches.size() * searchBytes();
  }

  private static long solverBytes(Cnf cnf) {
    return 250L * cnf.variables() + 70L * cnf.clauses().size();
  }

  long searchBytes() {
    return 60L * encoding.network().variables() + 8L * encoding.network().clauses().size();
  }

  Occurrences occurrences() {
    return encoding.network().occurrences();
  }

  Encoding encoding() {
    return encoding;
  }

  Cnf cnf(Cancellation cancellation) {
    // Two threads may both build it, with equal results; a lock would outlast a cancellation.
    Cnf built = cnf;
    if (built == null) {
      built = new Cnf(encoding, false, Budget.unlimited(cancellation));
      cnf = built;
    }
    return built;
  }

  /** A solver that no one else has. */
  Solver take(Cancellation cancellation) {
    Account.hold(cancellation, solverBytes(cnf(cancellation)));
    Solver solver = idle.poll();
    return solver != null ? solver : new Solver(cnf(cancellation), cancellation);
  }

  /** Takes back a solver to which no clause was added. */
  void giveBack(Solver solver, Cancellation cancellation) {
    Account.hold(cancellation, -solverBytes(cnf(cancellation)));
    idle.offer(solver);
  }

  /** The literals that keep a solution within a cube. */
  IntArrayList assumptions(Cube cube, Cancellation cancellation) {
    IntArrayList literals = new IntArrayList();
    @Nullable ValueSet[] allowed = cube.toNetwork(encoding);
    for (int variable = 0; variable < allowed.length; variable++) {
      ValueSet values = allowed[variable];
      if (values != null) {
        cnf(cancellation).restrict(variable, values, literals);
      }
    }
    return literals;
  }

  /** Copies out the value of each network variable in the solution that a solver has just found. */
  void read(Solver solver, int[] solution) {
    Cnf literals = cnf(Cancellation.NEVER);
    for (int variable = 0; variable < solution.length; variable++) {
      solution[variable] = 0;
      while (!solver.isTrue(literals.literal(variable, solution[variable]))) {
        solution[variable]++;
      }
    }
  }

  /** A solution of the network within a cube, or null. */
  public int @Nullable [] solve(Cube cube, Cancellation cancellation) {
    ProductSearch search = idleSearches.poll();
    if (search == null) {
      search = new ProductSearch(this, cancellation);
      Account.hold(cancellation, -searchBytes());
    }
    int[] solution = search.exists(cube, cancellation) ? search.solution.clone() : null;
    idleSearches.offer(search);
    return solution;
  }
}

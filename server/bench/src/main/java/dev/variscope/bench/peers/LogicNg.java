package dev.variscope.bench.peers;

import dev.variscope.engine.control.Cancellation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.logicng.datastructures.Assignment;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;
import org.logicng.formulas.Literal;
import org.logicng.formulas.Variable;
import org.logicng.handlers.ModelEnumerationHandler;
import org.logicng.handlers.SATHandler;
import org.logicng.knowledgecompilation.dnnf.DnnfFactory;
import org.logicng.knowledgecompilation.dnnf.functions.DnnfModelCountFunction;
import org.logicng.solvers.MaxSATSolver;
import org.logicng.solvers.MiniSat;
import org.logicng.solvers.functions.ModelEnumerationFunction;

/** LogicNG's projected enumeration and its DNNF compiler. Each instance serves one run. */
public final class LogicNg {
  private final FormulaFactory factory = new FormulaFactory();
  private final Problem problem;
  private final Formula cnf;
  private final MiniSat solver = MiniSat.miniSat(factory);

  public LogicNg(Problem problem) {
    this.problem = problem;
    List<Formula> clauses = new ArrayList<>();
    for (int[] clause : problem.clauses) {
      clauses.add(factory.or(Arrays.stream(clause).mapToObj(this::literal).toList()));
    }
    cnf = factory.and(clauses);
    solver.add(cnf);
  }

  private Literal literal(int number) {
    return factory.literal("v" + Math.abs(number), number > 0);
  }

  /** Lists until the end or until told to stop; returns the number of rows. */
  public long list(Cancellation stop) {
    List<Variable> scope =
        Arrays.stream(problem.projection).mapToObj(number -> literal(number).variable()).toList();
    ModelEnumerationHandler handler =
        new ModelEnumerationHandler() {
          @Override
          public @Nullable SATHandler satHandler() {
            return null;
          }

          @Override
          public boolean foundModel(Assignment model) {
            return !stop.isCancelled();
          }
        };
    // It leaves out a variable that stands in no clause, and each of those doubles the rows.
    long unconstrained = scope.stream().filter(variable -> !cnf.containsVariable(variable)).count();
    var enumeration = ModelEnumerationFunction.builder().variables(scope).handler(handler).build();
    return (long) solver.execute(enumeration).size() << unconstrained;
  }

  /** Compiles, and returns what counts the solutions afterwards. */
  public Supplier<BigInteger> compile() {
    var dnnf = new DnnfFactory().compile(cnf);
    return () ->
        dnnf.execute(DnnfModelCountFunction.get())
            .shiftLeft(problem.variables - cnf.variables().size());
  }

  /** The fewest of some literals that a solution must make false, by a new MaxSAT solver. */
  public int fewestFalse(int[] literals) {
    MaxSATSolver search = MaxSATSolver.msu3(factory);
    search.addHardFormula(cnf);
    Arrays.stream(literals).forEach(number -> search.addSoftFormula(literal(number), 1));
    search.solve();
    return search.result();
  }
}

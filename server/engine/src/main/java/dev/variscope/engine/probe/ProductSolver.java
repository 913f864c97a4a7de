package dev.variscope.engine.probe;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.encode.Encoder;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.network.Encoding;
import dev.variscope.engine.network.Literals;
import dev.variscope.engine.network.TableRows;
import dev.variscope.engine.network.View;
import dev.variscope.engine.sat.Cnf;
import dev.variscope.engine.sat.IncrementalSolver;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds products that satisfy formulas, on one solver that keeps what it learns. For one thread at
 * a time.
 */
public final class ProductSolver {
  private final Encoding encoding;
  private final Cnf cnf;
  private final Cancellation cancellation;
  private final Map<Formula, Integer> atoms = new HashMap<>();
  private final Map<Formula, Integer> names = new HashMap<>();
  private IncrementalSolver solver;
  private int helpers;

  /** Takes formulas that hold all the arithmetic and cardinalities that will be asked about. */
  public ProductSolver(
      Model model, Encoding base, Collection<Formula> formulas, Cancellation cancellation) {
    Set<Formula> found = new LinkedHashSet<>();
    formulas.forEach(formula -> addAtoms(formula, found));
    encoding =
        found.isEmpty()
            ? base
            : Encoder.withConditions(model, base, List.copyOf(found), cancellation);
    cnf = new Cnf(encoding, false, Budget.unlimited(cancellation));
    found.forEach(atom -> atoms.put(atom, literal(base.views().size() + atoms.size(), 1)));
    this.cancellation = cancellation;
    solver = new IncrementalSolver(cnf, cancellation);
  }

  private static void addAtoms(Formula formula, Set<Formula> found) {
    if (formula instanceof Formula.Comparison || formula instanceof Formula.Cardinality) {
      found.add(formula);
    } else if (formula instanceof Formula.Not not) {
      addAtoms(not.operand(), found);
    } else if (formula instanceof Formula.Iff iff) {
      addAtoms(iff.left(), found);
      addAtoms(iff.right(), found);
    } else if (Junction.isConjunction(formula, true) || Junction.isConjunction(formula, false)) {
      Junction.operands(formula).forEach(operand -> addAtoms(operand, found));
    }
  }

  public IncrementalSolver solver() {
    return solver;
  }

  /** The solver's literal for a value of a variable of the model. */
  public int literal(int variable, int value) {
    return cnf.literal(encoding.view(variable), value);
  }

  /** Whether some product satisfies a formula. If so, {@link #product} has it. */
  public boolean solve(Formula formula) {
    // Every call must give each helper a value, so old ones must not pile up.
    if (helpers > 200 + cnf.variables()) {
      solver.release();
      solver = new IncrementalSolver(cnf, cancellation);
      names.clear();
      helpers = 0;
    }
    return solver.solve(literals(formula));
  }

  /** The first variables of the solution that has just been found. */
  public int[] product(int variables) {
    int[] product = new int[variables];
    for (int variable = 0; variable < variables; variable++) {
      while (solver.value(literal(variable, product[variable])) <= 0) {
        product[variable]++;
      }
    }
    return product;
  }

  /** Literals whose conjunction is a formula. They hold until the next {@link #solve}. */
  public IntArrayList literals(Formula formula) {
    IntArrayList literals = new IntArrayList();
    add(formula, true, literals);
    return literals;
  }

  private void add(Formula formula, boolean truth, IntArrayList literals) {
    if (formula instanceof Formula.Not not) {
      add(not.operand(), !truth, literals);
    } else if (formula instanceof Formula.In in) {
      View view = encoding.view(in.variable());
      cnf.restrict(
          view.variable(),
          view.toNetwork(truth ? in.values() : in.values().complement(view.size())),
          literals);
    } else if (formula instanceof Formula.Constant constant) {
      cnf.restrict(
          Literals.CONSTANT, constant.value() == truth ? ValueSet.of(0) : ValueSet.EMPTY, literals);
    } else if (Junction.isConjunction(formula, truth)) {
      for (Formula operand : Junction.operands(formula)) {
        add(operand, truth, literals);
      }
    } else {
      literals.add(truth ? name(formula) : -name(formula));
    }
  }

  private int name(Formula formula) {
    Integer known = atoms.containsKey(formula) ? atoms.get(formula) : names.get(formula);
    if (known == null) {
      known = define(formula);
      names.put(formula, known);
    }
    return known;
  }

  private int define(Formula formula) {
    if (formula instanceof Formula.Comparison || formula instanceof Formula.Cardinality) {
      throw new IllegalArgumentException("the solver was not told of " + formula);
    }
    if (formula instanceof Formula.Iff iff) {
      int left = name(iff.left());
      int right = name(iff.right());
      return -all(
          IntArrayList.of(
              -all(IntArrayList.of(left, right)), -all(IntArrayList.of(-left, -right))));
    }
    if (formula instanceof Table table) {
      IntArrayList misses = new IntArrayList();
      TableRows.merge(table.variables().size(), table.cells())
          .forEach(row -> misses.add(-all(literals(Table.matches(table.variables(), row)))));
      return table.allowed() ? -all(misses) : all(misses);
    }
    return Junction.isConjunction(formula, false)
        ? -all(literals(new Formula.Not(formula)))
        : all(literals(formula));
  }

  private int all(IntArrayList literals) {
    if (literals.size() == 1) {
      return literals.getInt(0);
    }
    helpers++;
    int all = solver.newVariable();
    IntArrayList definition = IntArrayList.of(all);
    literals.forEach(
        literal -> {
          solver.add(-all, literal);
          definition.add(-literal);
        });
    solver.add(definition.toIntArray());
    return all;
  }

  /** Tells the work's account that the solver is no longer needed. */
  public void release() {
    solver.release();
  }

  /** Whether a solver must be told of a formula when it is made. */
  public static boolean hasArithmetic(Formula formula) {
    Set<Formula> found = new HashSet<>();
    addAtoms(formula, found);
    return !found.isEmpty();
  }
}

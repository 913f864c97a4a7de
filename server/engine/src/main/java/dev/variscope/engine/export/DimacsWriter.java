package dev.variscope.engine.export;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.sat.Cnf;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes a model's CNF, neither simplified nor reduced by symmetry, so that another solver can
 * check our answers. It has exactly one solution for each product, or in a dated model for each
 * product and period.
 */
public final class DimacsWriter {
  /** The CNF's first variable stands for what is always true; here it is left out. */
  private static final int TRUTH = 1;

  private final Model model;
  private final Encoding encoding;
  private final Cnf cnf;

  /** Encodes a model. */
  public DimacsWriter(Model model, Cancellation cancellation) {
    this.model = model;
    encoding = Encoder.encode(model, cancellation);
    cnf = new Cnf(encoding, true, Budget.unlimited(cancellation));
  }

  /** The number of the file's variables. */
  public int variables() {
    return cnf.variables() - TRUTH;
  }

  /** The file's clauses. */
  public List<int[]> clauses() {
    List<int[]> clauses = new ArrayList<>(cnf.clauses().size());
    for (int[] clause : cnf.clauses()) {
      if (clause.length != 1 || clause[0] != TRUTH) {
        clauses.add(Arrays.stream(clause).map(DimacsWriter::renumbered).toArray());
      }
    }
    return clauses;
  }

  /** The literal that a variable of more than one value has this one. */
  public int literal(int variable, int value) {
    return renumbered(cnf.literal(encoding.view(variable), value));
  }

  /** The file's variables that tell the combinations of a scope apart. */
  public int[] projection(List<Integer> scope) {
    IntArrayList numbers = new IntArrayList();
    for (int variable : scope) {
      for (int value : numberedValues(model.variable(variable))) {
        numbers.add(literal(variable, value));
      }
    }
    return numbers.toIntArray();
  }

  /** The file, with a {@code c p show} line unless the scope is empty. */
  public String write(List<Integer> scope) {
    StringBuilder text = new StringBuilder();
    writeNames(text);
    List<int[]> clauses = clauses();
    text.append("p cnf ").append(variables()).append(' ').append(clauses.size()).append('\n');
    if (!scope.isEmpty() || model.timeline().isDated()) {
      writeLine(
          text.append("c p show "),
          projection(
              scope.isEmpty() ? IntStream.range(0, model.productSize()).boxed().toList() : scope));
    }
    for (int[] clause : clauses) {
      writeLine(text, clause);
    }
    return text.toString();
  }

  /** The values that have a variable of their own: of two only the second, and of one none. */
  static int[] numberedValues(Variable variable) {
    return IntStream.range(variable.size() > 2 ? 0 : 1, variable.size()).toArray();
  }

  private void writeNames(StringBuilder text) {
    Set<String> taken = new HashSet<>();
    int number = 0;
    for (int variable = 0; variable < model.variables().size(); variable++) {
      Domain domain = model.variable(variable).domain();
      for (int value : numberedValues(model.variable(variable))) {
        String name = model.variable(variable).name();
        name += domain.kind() == Domain.Kind.BOOLEAN ? "" : "=" + domain.labels().get(value);
        number = literal(variable, value);
        writeName(text, number, name, taken);
      }
    }
    // A helper is named by its number when the file is read, unless a variable has that name.
    while (++number <= variables()) {
      if (taken.contains(Integer.toString(number))) {
        writeName(text, number, "helper " + number, taken);
      }
    }
  }

  private static void writeName(StringBuilder text, int number, String name, Set<String> taken) {
    String quoted = Labels.quoted(name);
    boolean plain =
        quoted.length() == name.length() + 2 && !name.isEmpty() && name.equals(name.strip());
    String unique = plain ? name : quoted;
    while (!taken.add(unique)) {
      unique += "'";
    }
    text.append("c ").append(number).append(' ').append(unique).append('\n');
  }

  private static void writeLine(StringBuilder text, int[] numbers) {
    for (int number : numbers) {
      text.append(number).append(' ');
    }
    text.append("0\n");
  }

  private static int renumbered(int literal) {
    return literal > 0 ? literal - TRUTH : literal + TRUTH;
  }
}

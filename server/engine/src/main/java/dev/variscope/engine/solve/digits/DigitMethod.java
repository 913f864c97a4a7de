package dev.variscope.engine.solve.digits;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.diagram.Cursor;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.diagram.DigitColumns;
import dev.variscope.engine.solve.diagram.InPlaceCursor;
import dev.variscope.engine.solve.diagram.Paths;
import dev.variscope.engine.solve.method.CompiledMethod;
import dev.variscope.engine.solve.method.Method;
import dev.variscope.engine.solve.method.RowSource;
import dev.variscope.engine.solve.method.Strategy;
import dev.variscope.engine.solve.network.Cube;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers in the terms of a model by a method on its {@link Digits}. */
public record DigitMethod(Method inner, Digits digits) implements Method {
  @Override
  public Strategy strategy() {
    return inner.strategy();
  }

  @Override
  public int @Nullable [] product(Cube cube, Cancellation cancellation) {
    for (Cube part : digits.cubes(cube)) {
      int[] solution = inner.product(part, cancellation);
      if (solution != null) {
        return digits.product(solution);
      }
    }
    return null;
  }

  @Override
  public boolean exists(Cube cube, Cancellation cancellation) {
    return digits.cubes(cube).stream().anyMatch(part -> inner.exists(part, cancellation));
  }

  @Override
  public RowSource rows(
      List<Integer> scope, int @Nullable [] after, long steps, Cancellation cancellation) {
    RowSource source =
        inner.rows(
            digits.columns(scope),
            after == null ? null : digits.spelt(scope, after),
            steps,
            cancellation);
    return digits.isSplit(scope)
        ? new RowSource(
            new JoinedRows(source.cursor(), digits.owners(scope), scope.size()),
            source.work(),
            source.total())
        : source;
  }

  /** Joins the digits of each column into its value. */
  private static final class JoinedRows extends InPlaceCursor {
    private final Cursor digits;
    private final int[] owners;

    JoinedRows(Cursor digits, int[] owners, int columns) {
      super(columns, null);
      this.digits = digits;
      this.owners = owners;
    }

    @Override
    public boolean next() {
      if (!digits.next()) {
        return false;
      }
      changedFrom = owners[Math.min(digits.changedFrom(), owners.length - 1)];
      int[] spelt = digits.row();
      Arrays.fill(row, changedFrom, row.length, 0);
      for (int at = 0; at < spelt.length; at++) {
        if (owners[at] >= changedFrom) {
          row[owners[at]] = 2 * row[owners[at]] + spelt[at];
        }
      }
      return true;
    }
  }

  @Override
  public Projected project(List<Integer> scope, boolean anyOrder, Cancellation cancellation) {
    if (!digits.isSplit(scope)) {
      return inner.project(scope, anyOrder, cancellation);
    }
    Projected spelt = inner.project(digits.columns(scope), false, cancellation);
    return new Projected(
        scope,
        DigitColumns.join(
            spelt.diagram(), digits.owners(scope), scope.stream().mapToInt(digits::size).toArray()),
        spelt.work());
  }

  @Override
  public Counted countCombinations(List<Integer> scope, Cancellation cancellation) {
    return inner.countCombinations(digits.columns(scope), cancellation);
  }

  @Override
  public Counted countProducts(Cancellation cancellation) {
    return inner.countProducts(cancellation);
  }

  @Override
  public Values values(List<Integer> variables, boolean counts, Cancellation cancellation) {
    Values found = inner.values(variables, counts, cancellation);
    List<ValueSet> possible = new ArrayList<>(found.possible());
    List<List<BigInteger>> products = new ArrayList<>(found.counts());
    for (int at = 0; at < variables.size(); at++) {
      int variable = variables.get(at);
      if (digits.variables().contains(variable)) {
        Paths values = new Paths(project(List.of(variable), false, cancellation).diagram());
        possible.set(at, values.hasNext() ? values.next().get(0) : ValueSet.EMPTY);
        if (!products.isEmpty()) {
          products.set(
              at,
              inner instanceof CompiledMethod compiled
                  ? compiled.countByNumber(
                      digits.columns(variable), digits.size(variable), cancellation)
                  : List.of());
        }
      }
    }
    return new Values(possible, products, found.products(), found.work());
  }
}

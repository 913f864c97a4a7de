package dev.variscope.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;

/**
 * A measurement.
 *
 * @param isLowerBound whether the work was stopped before its end
 */
public record Figure(double value, boolean isLowerBound) {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  public static Figure of(double value) {
    return new Figure(value, false);
  }

  public static Figure least(List<Figure> figures) {
    return figures.stream().min(Comparator.comparingDouble(Figure::value)).orElseThrow();
  }

  public static Figure geometricMean(List<Figure> figures) {
    return new Figure(
        Math.exp(figures.stream().mapToDouble(any -> Math.log(any.value)).average().orElseThrow()),
        figures.stream().anyMatch(Figure::isLowerBound));
  }

  public Figure dividedBy(double divisor) {
    return new Figure(value / divisor, isLowerBound);
  }

  @Override
  public String toString() {
    return (isLowerBound ? "over " : "")
        + BigDecimal.valueOf(value).round(THREE_DIGITS).toPlainString();
  }
}

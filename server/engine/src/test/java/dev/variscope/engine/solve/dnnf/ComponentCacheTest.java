package dev.variscope.engine.solve.dnnf;

import static dev.variscope.engine.control.Cancellation.NEVER;
import static dev.variscope.engine.testing.Sources.repeat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.Listings;
import dev.variscope.engine.testing.Sources;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * In each model the branches on the first variable leave the same others joined, and differ in just
 * one part of the key. Were that left out, a later branch would get the solutions of the first.
 */
class ComponentCacheTest {
  private static final Budget ANY = Budget.unlimited(NEVER);

  private static void assertProducts(String rules) {
    Model model = Sources.text("variable s: 0..2\n" + rules);
    Encoding encoding = Encoder.encode(model, NEVER);
    int[] order = IntStream.range(0, encoding.network().variables()).toArray();
    Dnnf dnnf = Compiler.compile(encoding.network().occurrences(), order, ANY);
    List<Integer> all = IntStream.range(0, model.variables().size()).boxed().toList();
    assertThat(
            Listings.read(
                Projection.of(dnnf, encoding, all, List.of(Cube.ANY), ANY).rowsAfter(null)))
        .isEqualTo(new BruteForce(model).combinations(all, Formula.TRUE));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 66})
  void tellsApartTheValuesThatAreLeft(int lost) {
    assertProducts(
        "variable x: 0..69\nvariable b\nrule joined: x = 0 -> b\n"
            + repeat(3, "", s -> "rule r%d: s = %d -> x != %d\n".formatted(s, s, lost + s)));
  }

  @Test
  void tellsApartTheClausesThatAreLeft() {
    assertProducts(
        """
        variable a
        variable b
        rule r0: s = 0 -> a or b
        rule r1: s = 1 -> a or not b
        rule r2: s = 2 -> not a or b
        """);
  }

  /** No two of the shared rows can be joined, since each has its own set of values for y. */
  @ParameterizedTest
  @ValueSource(ints = {10, 70})
  void tellsApartTheRowsThatAreLeft(int shared) {
    assertProducts(
        "variable x: 1.."
            + shared
            + "\nvariable y: 0..7\nallow t (s, x, y)\n"
            + repeat(shared, "", row -> "  *, %d, {7, %s}\n".formatted(row + 1, bits(row + 1)))
            + repeat(3, "", s -> "  %d, %d, {4, 5, 6}\n".formatted(s, s + 1)));
  }

  private static String bits(int number) {
    return ValueSet.matching(7, bit -> (number >> bit & 1) == 1)
        .toString()
        .replaceAll("[\\[\\]]", "");
  }

  @Test
  void tellsApartTheTablesThatAreLeft() {
    assertProducts(
        "variable x: 0..2\nvariable y: 0..2\n"
            + repeat(
                3,
                "",
                s ->
                    "allow t%d (s, x, y)\n  {%d, %d}, *, *\n".formatted(s, (s + 1) % 3, (s + 2) % 3)
                        + repeat(3, "", x -> "  %d, %d, %d\n".formatted(s, x, (x + s) % 3))));
  }

  private static ComponentKey key(ComponentKey.Writer writer, long... numbers) {
    Arrays.stream(numbers).forEach(writer::write);
    return writer.finish();
  }

  @Test
  void keysWithOneHashAreStillDifferent() {
    ComponentKey.Writer writer = new ComponentKey.Writer();
    Random random = new Random(1);
    Map<Integer, ComponentKey> byHash = new HashMap<>();
    ComponentKey later;
    ComponentKey earlier;
    do {
      later = key(writer, random.nextLong(), random.nextLong());
      earlier = byHash.put(later.hashCode(), later);
    } while (earlier == null);
    assertThat(later).isNotEqualTo(earlier);
  }

  @Test
  void keysAreEqualExactlyWhenTheirNumbersAre() {
    ComponentKey.Writer writer = new ComponentKey.Writer();
    long[][] lists = {{}, {0}, {0, 0}, {0, 1}, {127}, {128}, {1, 1}, {129}, {-1}, {Long.MAX_VALUE}};
    for (long[] one : lists) {
      for (long[] other : lists) {
        assertThat(key(writer, one).equals(key(writer, other)))
            .isEqualTo(Arrays.equals(one, other));
      }
    }
  }
}

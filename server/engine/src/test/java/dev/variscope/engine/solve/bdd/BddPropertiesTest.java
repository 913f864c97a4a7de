package dev.variscope.engine.solve.bdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.export.DimacsWriter;
import dev.variscope.engine.export.ModelBdd;
import dev.variscope.engine.export.NnfWriter;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.solve.dnnf.Compiler;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.dnnf.ProductCounter;
import dev.variscope.engine.solve.dnnf.Projection;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.encode.Simplifier;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.testing.BruteForce;
import dev.variscope.engine.testing.Listings;
import dev.variscope.engine.testing.RandomModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every order, with sifting at every turn or never, against brute force; and so the exports. */
class BddPropertiesTest {
  private static final Budget ANY = Budget.unlimited(Cancellation.NEVER);

  private static Encoding encode(Model model) {
    return Simplifier.simplify(Encoder.encode(model, Cancellation.NEVER), Cancellation.NEVER);
  }

  @ParameterizedTest
  @EnumSource
  void hasExactlyTheProducts(BddCompiler.Order order) {
    for (int seed = 0; seed < 400; seed++) {
      Model model = new RandomModel(seed).model();
      Encoding encoding = seed % 2 == 0 ? encode(model) : Encoder.encode(model, Cancellation.NEVER);
      List<Integer> all = IntStream.range(0, model.variables().size()).boxed().toList();
      for (int threshold : new int[] {1, Integer.MAX_VALUE}) {
        Dnnf dnnf =
            new BddCompiler(order, threshold)
                .compile(encoding.network(), ANY, (rules, of, nodes) -> {})
                .form();
        List<List<Integer>> rows =
            Listings.read(
                Projection.of(dnnf, encoding, all, List.of(Cube.ANY), ANY).rowsAfter(null));
        assertThat(rows)
            .as("seed " + seed)
            .isEqualTo(new BruteForce(model).combinations(all, Formula.TRUE));
        assertThat(ProductCounter.count(dnnf, encoding, Cube.ANY, ANY))
            .as("seed " + seed)
            .isEqualTo(rows.size());
      }
    }
  }

  @Test
  void theExportsHaveOneSolutionForEachProduct() {
    for (int seed = 0; seed < 300; seed++) {
      Model model = new RandomModel(seed).model();
      Encoding encoding = encode(model);
      List<List<Integer>> products =
          new BruteForce(model)
              .combinations(
                  IntStream.range(0, model.variables().size()).boxed().toList(), Formula.TRUE);
      Dnnf bdd =
          BddCompiler.standard().compile(encoding.network(), ANY, (rules, of, nodes) -> {}).form();
      String nnf =
          NnfWriter.write(
              model,
              encoding,
              seed % 2 == 0 ? bdd : Compiler.compile(encoding.network().occurrences(), ANY),
              ANY);
      String dddmp = new ModelBdd(model, encoding, bdd, ANY).dddmp();
      assertThat(nnfCount(nnf, Set.of())).as("seed " + seed).isEqualTo(products.size());
      assertThat(
              dddmpShare(dddmp, Map.of())
                  * Math.pow(2, Integer.parseInt(field(dddmp, ".nvars")[0])))
          .as("seed " + seed)
          .isEqualTo((double) products.size());
      DimacsWriter numbers = new DimacsWriter(model, Cancellation.NEVER);
      for (List<Integer> product : products.subList(0, Math.min(20, products.size()))) {
        Set<Integer> literals = new HashSet<>();
        Map<String, Boolean> bits = new HashMap<>();
        for (int variable = 0; variable < product.size(); variable++) {
          if (model.variable(variable).size() > 1) {
            literals.add(numbers.literal(variable, product.get(variable)));
          }
          for (int bit = 0; bit < 16; bit++) {
            bits.put(
                model.variable(variable).name()
                    + (model.variable(variable).size() == 2 && bit == 0 ? "" : "." + bit),
                (product.get(variable) >> bit & 1) == 1);
          }
        }
        assertThat(nnfCount(nnf, literals)).as("seed " + seed).isEqualTo(1);
        assertThat(dddmpShare(dddmp, bits)).as("seed " + seed).isEqualTo(1.0);
      }
    }
  }

  /** The solutions of a smooth d-DNNF in which some literals are true. */
  private static long nnfCount(String nnf, Set<Integer> literals) {
    List<Long> counts = new ArrayList<>();
    for (String line : nnf.lines().skip(1).toList()) {
      List<Integer> numbers =
          Stream.of(line.substring(2).split(" ", -1)).map(Integer::valueOf).toList();
      counts.add(
          switch (line.charAt(0)) {
            case 'L' -> literals.contains(-numbers.get(0)) ? 0L : 1L;
            case 'A' -> numbers.stream().skip(1).map(counts::get).reduce(1L, Math::multiplyExact);
            default -> numbers.stream().skip(2).map(counts::get).reduce(0L, Long::sum);
          });
    }
    assertThat(nnf).startsWith("nnf " + counts.size() + " ");
    return counts.get(counts.size() - 1);
  }

  /** The share of the assignments with some bits fixed that satisfy a BDD. */
  private static double dddmpShare(String dddmp, Map<String, Boolean> bits) {
    Map<Integer, Double> shares = new HashMap<>(Map.of(1, 1.0, -1, 0.0));
    String[] names = field(dddmp, ".suppvarnames");
    for (String line : dddmp.lines().filter(any -> !any.startsWith(".")).skip(1).toList()) {
      int[] node = Stream.of(line.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
      assertThat(node[3]).as("a then edge").isPositive();
      double odds = bits.containsKey(names[node[2]]) ? (bits.get(names[node[2]]) ? 1 : 0) : 0.5;
      shares.put(node[0], odds * shares.get(node[3]) + (1 - odds) * shares.get(node[4]));
      shares.put(-node[0], 1 - shares.get(node[0]));
    }
    return shares.get(Integer.valueOf(field(dddmp, ".rootids")[0]));
  }

  private static String[] field(String dddmp, String name) {
    return dddmp
        .lines()
        .filter(line -> line.startsWith(name))
        .findFirst()
        .orElseThrow()
        .substring(name.length())
        .strip()
        .split(" ", -1);
  }
}

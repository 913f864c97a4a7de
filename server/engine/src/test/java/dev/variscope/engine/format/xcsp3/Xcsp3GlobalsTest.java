package dev.variscope.engine.format.xcsp3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.format.Expressions;
import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class Xcsp3GlobalsTest {
  private static final String VARIABLES = "<array id='x' size='[2][2]'>0..2</array>";

  private static void assertMeans(String constraint, Predicate<int[]> meaning) {
    Model model = Xcsp3Text.read(VARIABLES, constraint);
    List<String> expected =
        IntStream.range(0, 81)
            .mapToObj(n -> new int[] {n / 27, n / 9 % 3, n / 3 % 3, n % 3})
            .filter(meaning)
            .map(x -> x[0] + " " + x[1] + " " + x[2] + " " + x[3])
            .toList();
    // Equal lists also show that the hidden states add no product.
    assertThat(Meaning.products(model).stream().map(product -> product.substring(0, 7)))
        .as(constraint)
        .isNotEmpty()
        .containsExactlyElementsOf(expected);
  }

  @Test
  void ordersListsAndMatrices() {
    assertMeans(
        "<lex><list>x[0][]</list><list>x[1][]</list><operator>gt</operator></lex>",
        x -> 3 * x[0] + x[1] > 3 * x[2] + x[3]);
    assertMeans(
        "<lex><matrix>x[][]</matrix><operator>le</operator></lex>",
        x -> 3 * x[0] + x[1] <= 3 * x[2] + x[3] && 3 * x[0] + x[2] <= 3 * x[1] + x[3]);
    assertMeans(
        "<ordered case='decreasing'>x[][]</ordered>",
        x -> x[0] >= x[1] && x[1] >= x[2] && x[2] >= x[3]);
    assertMeans(
        "<precedence><list>x[0][]</list><values>1 2</values></precedence>",
        x -> x[0] != 2 && (x[1] != 2 || x[0] == 1));
  }

  @Test
  void countsAndComparesValues() {
    assertMeans(
        "<nValues><list>x[][]</list><except>0</except><condition>(eq,1)</condition></nValues>",
        x -> Arrays.stream(x).filter(v -> v > 0).distinct().count() == 1);
    assertMeans(
        "<nValues><list>x[0][] add(x[1][0],1)</list><condition>(eq,2)</condition></nValues>",
        x -> IntStream.of(x[0], x[1], x[2] + 1).distinct().count() == 2);
    assertMeans(
        "<minimum><list>x[0][] x[1][0]</list><condition>(eq,x[1][1])</condition></minimum>",
        x -> Math.min(x[0], Math.min(x[1], x[2])) == x[3]);
    assertMeans(
        "<maximum><list>x[][]</list><condition>(lt,2)</condition></maximum>",
        x -> Arrays.stream(x).allMatch(v -> v < 2));
    assertMeans(
        "<allEqual><list>x[][]</list><except>0</except></allEqual>",
        x -> Arrays.stream(x).filter(v -> v > 0).distinct().count() <= 1);
    assertMeans(
        "<knapsack><list>x[0][]</list><weights>2 3</weights><condition>(le,6)</condition><profits>1 4</profits><condition>(ge,4)</condition></knapsack>",
        x -> 2 * x[0] + 3 * x[1] <= 6 && x[0] + 4 * x[1] >= 4);
  }

  @Test
  void channelsIndexesAndValues() {
    assertMeans(
        "<channel>x[0][] x[1][0]</channel>",
        x -> IntStream.range(0, 3).allMatch(i -> x[x[i]] == i));
    assertMeans(
        "<channel><list>x[0][]</list><list startIndex='1'>x[1][]</list></channel>",
        x -> x[0] > 0 && x[1] > 0 && x[1 + x[0]] == 0 && x[1 + x[1]] == 1);
    assertMeans(
        "<channel><list>x[0][0]</list><list>x[1][]</list></channel>",
        x -> x[0] < 2 && x[2 + x[0]] == 0);
  }

  @Test
  void slidesAWindow() {
    assertMeans(
        "<slide><list>x[][]</list><intension>ne(%0,%1)</intension></slide>",
        x -> x[0] != x[1] && x[1] != x[2] && x[2] != x[3]);
    assertMeans(
        "<slide circular='true'><list offset='2'>x[][]</list><intension>lt(%1,add(%0,%2))</intension></slide>",
        x -> x[1] < x[0] + x[2] && x[3] < x[2] + x[0]);
  }

  @Test
  void runsAutomataThatNeedNotBeDeterministic() {
    assertMeans(
        "<regular><list>x[][]</list><transitions>(a,{0,1,2},a)(a,1,b)(b,2,c)(c,0..2,c)</transitions><start>a</start><final>c</final></regular>",
        x -> Arrays.toString(x).contains("1, 2"));
    assertMeans(
        "<mdd><list>x[0][]</list><transitions>(r,0,a)(r,1,b)(a,1,t)(b,0,t)(b,1,t)</transitions></mdd>",
        x -> (x[0] == 0 && x[1] == 1) || (x[0] == 1 && x[1] < 2));
  }

  @Test
  void keepsFreeCellsAndReadsASumAsAnAttribute() {
    List<String> warnings = new ArrayList<>();
    String text =
        Xcsp3Text.instance(VARIABLES, "")
            .replace(
                "</instance>",
                "<objectives><minimize type='sum'><list>x[0][]</list><coeffs>5 -1</coeffs></minimize><maximize type='maximum'>x[0][]</maximize></objectives><annotations><a/></annotations></instance>");
    Model model = Models.read("m", text.getBytes(UTF_8), warnings::add);
    assertThat(Meaning.count(model)).isEqualTo(81);
    assertThat(Meaning.count(model, Expressions.parse("w", "objective = 3", model))).isEqualTo(9);
    assertThat(String.join("\n", warnings))
        .contains("2 of the cells", "variscope best' finds", "it is no sum");
  }

  @Test
  void reportsEveryFaultyConstraint() {
    assertThat(
            Meaning.errors(
                Xcsp3Text.instance(VARIABLES, "<circuit>x</circuit>\n<allEqual>y</allEqual>")
                    .getBytes(UTF_8)))
        .hasSize(2);
  }
}

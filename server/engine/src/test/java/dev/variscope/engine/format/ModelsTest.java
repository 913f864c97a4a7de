package dev.variscope.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
  private static final String RULES =
      """
      variable é: a, "b c"
      variable n: -1..2
      rule "R": é = a -> atmost 1 of (n * 2 > 1, n in {0, 2}) or (é, n) in {(*, 2)}
      allow T (é, n)
        a, 0..1
      """;
  private static final String DIMACS = "c 1 é\np cnf 3 2\n1 -2 0\n2 3 0\n";
  private static final String XCSP =
      """
      <instance>
      <domains><domain name="d">-1 1..2</domain></domains>
      <variables><variable name="é" domain="d"/><variable name="y" domain="d"/></variables>
      <relations><relation name="r" arity="2" semantics="supports">-1 1|2 2</relation></relations>
      <constraints><constraint name="c" scope="é y" reference="r"/></constraints>
      </instance>
      """;
  private static final List<String> SAMPLES = List.of(RULES, DIMACS, XCSP);

  @ParameterizedTest
  @ValueSource(strings = {"model", "m.vs", "m.cnf", "m.xml", "m.txt"})
  void recognisesAFormatByItsContentWhateverTheExtension(String name) {
    assertThat(SAMPLES)
        .extracting(text -> Meaning.products(Meaning.read(name, text)).size())
        .containsExactly(2, 4, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void readsAnyLineEndsAfterAByteOrderMark(String lineEnd) {
    for (String text : SAMPLES) {
      Model clean = Meaning.read("m", text);

      Model saved = Meaning.read("m", (char) 0xFEFF + text.replace("\n", lineEnd));

      assertThat(saved.rules()).isEqualTo(clean.rules());
      assertThat(saved.variable(0).name()).isEqualTo(clean.variable(0).name());
    }
  }

  @Test
  void aCommentOfAnotherLanguageAtTheTopIsExplainedByTheRightReader() {
    assertThatThrownBy(() -> Meaning.read("m", "// Cars\n/* a\nb */ variable tow"))
        .hasMessage("m:1:1: unexpected \"//\"; a comment starts with #");
    assertThatThrownBy(() -> Meaning.read("m", "#\n# Cars\n\nfeatures\n Car"))
        .hasMessage("m:1:1: unexpected \"#\"; a comment starts with //");
  }

  @Test
  void refusesAFileThatHoldsNoModel() {
    assertThatThrownBy(() -> Meaning.read("m.vs", " \n")).hasMessage("m.vs: the file is empty");
    assertThatThrownBy(() -> Meaning.read("m.vs", "# Soon")).hasMessageContaining("no variable");
    assertThatThrownBy(() -> Meaning.read("m.csv", "\nbody,engine\n"))
        .hasMessageStartingWith("m.csv:2:1: no known format starts with \"body,engine\"");
  }

  @Test
  void refusesDomainsThatAreTooLargeTogether() {
    String variables =
        IntStream.range(0, 40)
            .mapToObj(i -> "<variable name='v" + i + "' domain='d'/>")
            .collect(Collectors.joining());
    String text =
        "<instance><domains><domain name='d'>1..60000</domain></domains><variables>"
            + variables
            + "</variables></instance>";

    assertThatThrownBy(() -> Meaning.read("m.xml", text))
        .hasMessageContaining("at most 2,000,000 values");
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashesAReader() {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 6000; i++) {
      String sample = SAMPLES.get(i % SAMPLES.size());
      StringBuilder text = new StringBuilder(sample);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        int from = random.nextInt(sample.length() - 4);
        text.replace(at, at + random.nextInt(4), sample.substring(from, from + random.nextInt(4)));
      }
      try {
        Meaning.read("m.vs", text.toString());
      } catch (InputException e) {
        assertThat(e.getMessage()).as(text.toString()).startsWith("m.vs:").hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isBetween(3000, 5999);
  }
}

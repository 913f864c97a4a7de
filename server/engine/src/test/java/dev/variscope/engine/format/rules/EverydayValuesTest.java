package dev.variscope.engine.format.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.export.RuleWriter;
import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EverydayValuesTest {
  private static final String TEXT =
      """
   variable wh: none, 400, 625
   variable wheel: 26, 27.5
   variable size: S < M < L
   attribute price
     true: 100
     size = L and wh != none: 0.25
   """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "wh < 625~6",
        "not wh >= 400~6",
        "wheel > 26.9~9",
        "2 * wheel = 55~9",
        "wh + wheel <= 427.5~6",
        "size >= M~12",
        "size in S..M~12",
        "price > 100.2~4"
      })
  void comparesNumbersBesideNamesDecimalsAndRanks(String condition, long products) {
    Model model = Meaning.read("m.vs", TEXT + "rule r: " + condition);
    assertThat(Meaning.count(model)).isEqualTo(products);
    assertThat(Meaning.count(Meaning.read("m.vs", RuleWriter.write(model, Cancellation.NEVER))))
        .isEqualTo(products);
  }

  @Test
  void reservesNoNewWord() {
    assertThat(
            Meaning.count(
                Meaning.read(
                    "m.vs",
                    "variable from\nvariable attribute\nvariable until: 1..3\nrule from:\n attribute -> from and until > 2")))
        .isEqualTo(7);
  }

  @Test
  void reportsEveryErrorOnce() {
    assertThat(
            Meaning.errors(
                "variable a: x, x\nvariable b\nrule r: a = x\nrule s: b && b\nallow t (b)\n 7\n 8"
                    .getBytes(UTF_8)))
        .extracting(error -> error.substring(0, 3))
        .containsExactly("m:1", "m:4", "m:6", "m:7");
  }
}

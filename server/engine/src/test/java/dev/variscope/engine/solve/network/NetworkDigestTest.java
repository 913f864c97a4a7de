package dev.variscope.engine.solve.network;

import static dev.variscope.engine.control.Cancellation.NEVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.testing.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkDigestTest {
  private static final String RULES =
      """
      variable a: 1..5
      variable b: 1..5
      variable c: 1..5
      variable free: 1..3
      rule r: a = 1 or b = 2
      allow t (a, b)
        1, 2
        2, 3
        3, 4
      """;

  private static String digest(String rules) {
    return Encoder.encode(Sources.text(rules), NEVER).network().digest();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1..3|1..4",
        "b = 2|b = 3",
        "b = 2|c = 2",
        "b = 2|b != 2",
        "(a, b)|(a, c)",
        "1, 2|1, 5",
        "3, 4|3, 5"
      })
  void changesWithAnyPartOfTheNetwork(String part, String other) {
    assertThat(digest(RULES.replace(part, other))).isNotEqualTo(digest(RULES));
  }

  @Test
  void doesNotDependOnNames() {
    assertThat(digest(RULES.replace("free", "loose"))).isEqualTo(digest(RULES));
  }
}

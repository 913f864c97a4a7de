package dev.variscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsLauncherTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
      "a b c" d   e          : a b c|d|e
      "ab\\"c" "\\\\" d      : ab"c|\\|d
      a\\\\\\b d"e f"g h     : a\\\\\\b|de fg|h
      a\\\\\\"b c            : a\\"b|c
      a\\\\\\\\"b c" d       : a\\\\b c|d
      a"b"" c d              : ab" c d
      車.vs "" *             : 車.vs||*
      """)
  void splitsAsTheCRuntimeDoes(String line, String words) {
    assertThat(String.join("|", WindowsLauncher.split(line))).isEqualTo(words);
  }
}

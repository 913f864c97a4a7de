package dev.variscope.engine.format.uvl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.format.Book;
import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UvlLevelsTest {
  private static byte[] lines(String text) {
    return text.replace(';', '\n').getBytes(UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
   features; R;  optional;   A {p 1};   B {p 2};constraints; sum(p) / 2 <= 0.5~2
   features; R;  optional;   A {p 1};   B {p 2};constraints; (sum(p)/2<=.5)&!B|A&B~3
   features; R;  optional;   A {p 1};   B {p -2};constraints; 1 / sum(p) < 0~2
   features; R;  optional;   A {p 1};   B {p 2};constraints; avg(p) == 1.5~1
   features; R;  optional;   A {p -1.5};   B {p 2};constraints; floor(sum(p)) == -2 | ceil(sum(p)) == 1~2
   features; R;  optional;   Integer N;   String S;   Real X~8
   features; R;  optional;   Integer N;constraints; N >= 2 & N < 5~4
   features; R;  mandatory;   Integer A;   Integer B;constraints; 0 <= A & A <= B; 2 * B <= 5~6
   features; R;  mandatory;   Integer N;  alternative;   S;   L;constraints; N > 0; S => N <= 2; L => N <= 7~9
   features; R;  mandatory;   String C;   String D;constraints; C == 'ab' | C == 'c'; D == C; len(D) == 2~1
   features; R;  mandatory;   A cardinality [1..2];    optional;     B~6
   features; R;  optional;   A cardinality [0..2];    optional;     B;     C;constraints; B => C~14
   features; R;  mandatory;   A cardinality [2];    mandatory;     B cardinality [1..2]~4
   """)
  void countsWhatEachConstructMeans(String text, long products) {
    assertThat(Meaning.count(Models.read("m", lines(text)))).isEqualTo(products);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
   features; R cardinality [1..*]~any number of copies
   features; Integer N;constraints; N > 1~no upper bound
   features; R;  optional;   A;  mandatory;   Integer N;constraints; N > 0; A => N < 5~no upper bound
   features; String S;constraints; S != 'a'~do not limit
   features; Real X;constraints; X > 1 & X < 2~is infinite
   imports; a.b;features; R~"a/b.uvl" did not come
   """)
  void refusesWhatIsUnbounded(String text, String why) {
    assertThat(Meaning.errors(lines(text))).singleElement().asString().contains(why);
  }

  private static byte[] bundle(String... namesAndTexts) {
    Map<String, byte[]> parts = new LinkedHashMap<>();
    for (int at = 0; at < namesAndTexts.length; at += 2) {
      parts.put(namesAndTexts[at], lines(namesAndTexts[at + 1]));
    }
    return Book.zip(parts);
  }

  @Test
  void joinsImportsUnderTheirAliases() {
    Model model =
        Models.read(
            "m",
            bundle(
                "m.uvl",
                "imports; p.w as f; p.w as r;features; V;  mandatory;   f.W;   r.W;constraints; f.S => r.t.T",
                "p/w.uvl",
                "imports; t;features; W;  optional;   S;   t.T;constraints; S | t.T",
                "p/t.uvl",
                "features; T {kg 2}"));
    assertThat(model.variables())
        .extracting(Variable::name)
        .containsExactly("V", "f.W", "f.S", "f.t.T", "r.W", "r.S", "r.t.T");
    assertThat(Meaning.count(model)).isEqualTo(7);
    assertThat(model.tree().get(3).parent()).isEqualTo(1);
    assertThat(model.attributes().get(0).amounts()).hasSize(2);
  }

  @Test
  void refusesACycleAndAFileThatNothingImports() {
    assertThat(
            Meaning.errors(
                    bundle("m.uvl", "imports; n;features; R", "n.uvl", "imports; m;features; R"))
                .get(0))
        .startsWith("n.uvl:2")
        .contains("imports itself");
    assertThat(Meaning.errors(bundle("m.uvl", "features; R", "n.uvl", "features; R")).get(0))
        .contains("does not import");
  }

  @Test
  void reportsEveryFaultyConstraint() {
    assertThat(Meaning.errors(lines("features; R;constraints; A; R && R; B")))
        .extracting(error -> error.substring(0, 3))
        .containsExactly("m:4", "m:5", "m:6");
  }
}

package dev.variscope.engine.format.uvl;

import static dev.variscope.engine.format.Features.count;
import static dev.variscope.engine.format.Features.uvl;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.engine.format.Features;
import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UvlTest {
  private static final String ABC =
      "features; R {t 'x'};  optional;   A {p 0.1};    optional;     B {p 0.2};   C {p -3};constraints; ";

  @Test
  void isRecognisedWithoutItsExtensionAndKeepsAllBetweenTwoComments() {
    String text =
        """
        /* a
           b */
        namespace x.y
        include
          Boolean.group-cardinality
          Arithmetic.*
        features // c
        \tBoolean Größe {abstract, a [1, {b "x // y"}],
          c 'z',}
        \t\toptional /* one */

        \t\t\t"1.6 (eco)"
        \t\t\t/* two */ 4x4
        \t\t\t"or"
        \t\t\t日本
        """;

    assertThat(Features.names(Meaning.read("model", text)))
        .containsExactly("Größe", "1.6 (eco)", "4x4", "or", "日本");
  }

  @Test
  void rulesHaveReadableUniqueNamesAndTheirLines() {
    Model model = uvl("features; R;  mandatory;   A;  or;   B;  [1..2];   C;constraints; A");

    assertThat(model.rules())
        .map(rule -> rule.place().line() + " " + rule.name())
        .containsExactly(
            "2 R is the root",
            "4 A needs its parent R",
            "4 A is mandatory in R",
            "6 B needs its parent R",
            "8 C needs its parent R",
            "5 R needs at least 1 of its group",
            "7 R needs at least 1 of its group (2)",
            "10 constraint 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          C | A & B @ C or (A and B)
          !A & C @ (not A) and C
          A => B => C @ (A -> B) -> C
          A <=> B => C | B @ A <-> (B -> (C or B))
          A.p + B.p == 0.3 @ A and B
          A.p == 0 @ not A
          !sum(p) < -2.8 @ not C or B
          sum(A, p) > 0.1 @ B
          sum(p, A) > 0.1 @ B
          sum(p, C) == 0 @ not C
          sum(B, p) * 10 != 2 @ not B
          1 - A.p - (B.p - C.p) <= -2.1 @ C and A
          (A.p + 1) * (C.p - 1) >= -4 @ not (A and C)
          """)
  void constraintsMeanWhatTheGrammarSays(String constraint, String condition) {
    Model free = uvl(ABC);
    long expected = count(free, condition);

    assertThat(count(uvl(ABC + constraint))).isEqualTo(expected);
    assertThat(count(uvl(ABC + constraint), condition)).isEqualTo(expected);
  }

  @Test
  void constraintsInAttributesMayNameLaterFeaturesAndHoldWithoutTheirOwn() {
    Model model =
        uvl(
            "features; R;  optional;   A {constraints [B, sum(R, p) < 1], x};   B {constraint !A};   C {p 1}");

    assertThat(Meaning.products(model)).containsExactly("true false true false");
  }

  @Test
  void aSumWhoseNamesFitBothOrdersTakesTheAttributeFirst() {
    Model model = uvl("features; R;  optional;   a {b 1};   b {a 1};constraints; sum(a, b) == 1");

    assertThat(Meaning.products(model)).containsExactly("true false true", "true true true");
  }

  @Test
  void warnsOfAGroupThatCannotBeFilled() {
    List<String> warnings = new ArrayList<>();
    byte[] text = "features\n R\n  [2..*]\n   A".getBytes(UTF_8);

    assertThat(count(Models.read("m", text, warnings::add))).isZero();
    assertThat(warnings)
        .containsExactly("m:3:3: the group needs 2 members but has 1, so no product has \"R\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          include; Boolean.magic @ 2:2 @ unknown language level "Boolean.magic"
          features; sub.R @ 2:2 @ there is none of that name
          features; R; S @ 3:2 @ "S" is a second root
          features; R;  or;   R @ 4:4 @ "R" is already declared on line 2
          features; R;  or;  optional;   A @ 3:3 @ the group has no features
          features; R;  or @ 3:3 @ the group has no features
          features; R;  optinal;   A @ 3:3 @ did you mean "optional"?
          features; R;  or;   or @ 4:4 @ expected a feature
          features; R;  [2..1];   A @ 3:3 @ put the lower bound first
          features; R;   or;     A;    B @ 5:5 @ the indentation matches that of no line
          features; R;  or;\t\t\tA @ 4:4 @ tabs and spaces are mixed
          features; Tow bar @ 2:6 @ needs double quotes
          features; "" @ 2:2 @ the name of a feature is empty
          features; R {a 1, a 2} @ 2:10 @ "a" is repeated
          features; R {a 1;constraints @ 2:4 @ "{" is not closed
          features; R /* x @ 2:4 @ comment is not closed
          features; R;S @ 3:1 @ expected a section
          features; R;features @ 3:1 @ is repeated
          constraints; R @ 2:2 @ comes before the section
          features; Rack;constraints; Rakc @ 4:2 @ did you mean "Rack"?
          features; R;constraints; R R @ 4:4 @ expected an operator
          features; R;constraints; R -> R @ 4:4 @ write =>
          features; R;constraints; R && R @ 4:4 @ write &
          features; R;constraints; not R @ 4:2 @ a negation is written !A
          features; R {p: 1} @ 2:6 @ an attribute is written {price 5}
          features; R;  xor;   A @ 3:3 @ exactly one is "alternative"
          features; Rack {p 1};constraints; sum(p, Rakc) > 1 @ 4:9 @ did you mean "Rack"?
          features; R;constraints; R &; R @ 4:5 @ found nothing
          features; R {p 1};constraints; R.p @ 4:2 @ a number stands where a condition
          features; R {p 1};constraints; R > 1 @ 4:2 @ is not a number
          features; R {p 1};constraints; sum(q) > 1 @ 4:6 @ no feature has the attribute "q"
          features; R {p true};constraints; sum(p) > 1 @ 4:6 @ on line 2 is not a number
          features; R {p 9999999999};constraints; R.p * R.p > 1 @ 4:6 @ do not fit in 64 bits
          """)
  void refusesByNameAndPlace(String text, String place, String problem) {
    assertThatThrownBy(() -> uvl(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.uvl:" + place + ": ")
        .hasMessageContaining(problem);
  }

  @Test
  void chainsOfAnyLengthAndBracketingStayFlat() {
    int n = 100_000;

    assertThat(count(uvl(ABC + "B | ".repeat(n) + "C"))).isEqualTo(4);
    assertThat(count(uvl(ABC + "(".repeat(n) + "C" + " & B)".repeat(n)))).isEqualTo(1);
    assertThat(count(uvl(ABC + "(B | ".repeat(n) + "C" + ")".repeat(n)))).isEqualTo(4);
    assertThat(count(uvl(ABC + "!".repeat(n + 1) + "B"))).isEqualTo(4);
    assertThat(count(uvl(ABC + "C <=> ".repeat(1000) + "B"))).isEqualTo(2);
  }

  @Test
  void refusesOtherDeepNesting() {
    int n = 20_000;
    for (String text :
        List.of(
            ABC + "A => ".repeat(n) + "B",
            ABC + "(A | (B & ".repeat(n) + "C" + "))".repeat(n),
            ABC + "(1 - (A.p + ".repeat(n) + "1" + "))".repeat(n) + " > 0",
            "features; R {a " + "[".repeat(n) + "]".repeat(n) + "}")) {
      assertThatThrownBy(() -> uvl(text)).hasMessageContaining("at most 200 levels");
    }
  }
}

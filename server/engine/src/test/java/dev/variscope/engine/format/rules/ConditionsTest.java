package dev.variscope.engine.format.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.engine.format.Expressions;
import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionsTest {
  private static final Model MODEL =
      Meaning.read(
          "m.vs",
          """
          variable a
          variable b
          variable c
          variable n: -2..3
          variable body: mini, sedan, suv
          variable spare: suv, van, mini
          """);

  private static Formula parse(String text) {
    return Expressions.parse("--where", text, MODEL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a or b and c; a or (b and c)
          not a and b; (not a) and b
          not body = mini; body in {sedan, suv}
          a or b -> c; (a or b) -> c
          a -> b -> c; a -> (b -> c)
          a -> b <-> c; (a -> b) <-> c
          a <-> b <-> c; (a + b + c) % 2 = 1
          a = b; a <-> b
          a != true; not a
          a = 0; not a
          (a or b) = c; (a or b) <-> c
          n + 2 * n = 3; n = 1
          n - 1 - 1 = 0; n = 2
          n -1 = 0; n = 1
          n = 1-2; n = -1
          n = 0 - 3; false
          - -n = 2; n = 2
          n<-1; n = -2
          7 * n / 2 = 3; n = 1
          n / 2 = 0; n in -1..1
          n % 2 = -1; n = -1
          6 / n != 0; n != 0
          abs(n) = 2; n in {-2, 2}
          min(n, 1, 2) = max(n, 1); n = 1
          pow(2, n) <= 4; n in 0..2
          if(a, n, 1) > 1; a and n > 1
          sum(a, b, body = suv) = 3; a and b and body = suv
          sum() = n; n = 0
          n not in {-2..0, 3}; n = 1 or n = 2
          n in 2..99; n >= 2
          n + 1 in {0, 3..9}; n in {-1, 2, 3}
          n + 1 not in {0, 3..9}; n in {-2, 0, 1}
          body in {}; false
          (n) = 9; false
          atmost 1 of (a, b, c); a + b + c <= 1
          atleast 2 of (a, b, c); a + b + c >= 2
          exactly 2 of (a, b, n > 0); a + b + (n > 0) = 2
          between 1 and 2 of (a, b, c) and a; a and not (b and c)
          atleast 4 of (a, b, c); false
          atmost 99999999999 of (a, b, c); true
          body = spare; body = mini and spare = mini or body = suv and spare = suv
          body != spare; not body = spare
          body = body; true
          (body, n) in {(mini, *), ({sedan, suv}, 2..3)}; body = mini or n >= 2
          (a, b) not in {(true, false)}; a -> b
          "n" = "-1" and "body" = "suv" and "a" = "true"; n = -1 and body = suv and a
          n <= "2"; n != 3
          """)
  void meansTheSameAs(String text, String plain) {
    assertThat(Meaning.products(MODEL, parse(text)))
        .isEqualTo(Meaning.products(MODEL, parse(plain)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"n > 1", "1 < n", "n >= 2", "n in 2..3", "n not in {-2..1}", "(n) > (1)"})
  void turnsAComparisonWithConstantsIntoASetOfValues(String text) {
    assertThat(parse(text)).isEqualTo(new Formula.In(3, ValueSet.of(4).or(ValueSet.of(5))));
  }

  @Test
  void prefersAValueToAVariableUnlessItIsInParentheses() {
    Model model = Meaning.read("m.vs", "variable cab: red, roof\nvariable roof: red, blue");

    assertThat(Meaning.products(model, Expressions.parse("f", "cab = roof", model)))
        .containsExactly("roof red", "roof blue");
    assertThat(Meaning.products(model, Expressions.parse("f", "cab = (roof)", model)))
        .containsExactly("red red");
  }

  @Test
  void readsIndexedNamesWithAndWithoutQuotes() {
    Model model = Meaning.read("m.vs", "variable x[3]: -1..1\nvariable \"x[9][0]\": 0, 1");

    assertThat(
            Meaning.products(
                model, Expressions.parse("f", "\"x[3]\" = \"-1\" and x[9][0] = 0", model)))
        .containsExactly("-1 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "2 = true", "not 2", "2 + 3 <= 1", "2 in {1}", "sum(2, 3) = 1"})
  void asksForQuotesAroundAVariableNamedByANumber(String text) {
    Model model = Meaning.read("m.cnf", "p cnf 3 0");

    assertThat(Expressions.parse("f", "\"2\" = \"true\"", model)).isEqualTo(Formula.is(1, 1));
    assertThatThrownBy(() -> Expressions.parse("f", text, model))
        .hasMessageEndingWith("2 is a number here; for the variable write \"2\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          body == mini @ 6 @ write = to compare
          a && b @ 3 @ write "and"
          a || b @ 3 @ write "or"
          !a @ 1 @ write "not"
          a => b @ 3 @ write ->
          a <- b @ 3 @ turn it round
          a AND b @ 3 @ lower case
          NOT a @ 1 @ lower case
          if a then b @ 1 @ a -> b
          body = 'mini' @ 8 @ plain double quote
          body = "mini @ 8 @ closing quote
          body = "\\q" @ 9 @ unknown escape
          bdoy = mini @ 1 @ unknown variable "bdoy"; did you mean "body"?
          sedan = body @ 1 @ it is a value of "body"
          body = sedn @ 8 @ its values are mini, sedan, suv; did you mean "sedan"?
          body = spaer @ 8 @ did you mean the variable "spare"?
          body = mini-van @ 12 @ goes in double quotes
          body = mini or sedan @ 16 @ it is a value of "body"
          a and suv @ 7 @ so write "body" = "suv"
          body = (mini or suv) @ 14 @ write in {a, b}
          body not mini @ 6 @ write a != b
          n in 0-3 @ 7 @ a range is written 0..3
          n = 0..3 @ 6 @ a range is compared with "in"
          n between 0 and 3 @ 3 @ write x in 2..5
          n = 2 or 3 @ 10 @ compare it with a variable
          n > 0 and < 3 @ 11 @ needs its left side
          a --> b @ 3 @ write ->
          a <--> b @ 3 @ write <->
          a -> b else c @ 8 @ (not a -> c)
          exactly one of (a, b) @ 1 @ written in digits
          body = mini, a @ 12 @ join conditions with "and"
          body = mini a @ 13 @ add "and" or "or"
          body = {mini} @ 6 @ compared with "in"
          body in (mini, suv) @ 9 @ a set {a, b}
          body in 1..2 @ 9 @ a range needs integers
          body @ 1 @ is not Boolean
          body < suv @ 1 @ is symbolic
          body = n @ 6 @ no value in common
          n = 9 @ 5 @ "9" is not a value of "n"
          n != 9 @ 6 @ "9" is not a value of "n"
          n in 7..9 @ 6 @ no value in 7..9
          n in 3..1 @ 6 @ lower end first
          n = 1.5 @ 5 @ is not a value of
          n < 99999999999999999999 @ 5 @ 64 bits
          0 < n < 3 @ 7 @ do not chain
          n + 1 @ 3 @ gives a number
          ((n + 1 in {1}) + 1) in {1} @ 9 @ cannot stand within
          count(a) = 1 @ 1 @ unknown function "count"
          abs(n, n) = 1 @ 1 @ takes one argument
          atmost(1, a, b) @ 7 @ atmost 1 of (a, b)
          (a, a) in {} @ 5 @ repeated
          (a or b @ 8 @ to close the "(" at 1:1
          a) @ 2 @ closes no
          a and @ 6 @ the line ends here
          """)
  void explainsAMistakeAtItsColumn(String text, int column, String advice) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("--where:1:" + column + ": ")
        .hasMessageContaining(advice);
  }

  @Test
  void refusesNoConditionAndTwoConditions() {
    assertThatThrownBy(() -> parse(" # nothing")).hasMessage("--where: the condition is empty");
    assertThatThrownBy(() -> parse("a\nb")).hasMessageStartingWith("--where:2:1: expected an op");
  }

  @ParameterizedTest
  @CsvSource({
    "a or, b, false true|true false|true true",
    "a and, b, true true",
    "a ->, b, false false|false true|true true",
    "a <->, b, false true|true true",
    "a +, b = 100001, true true",
    "a *, b = 1, true true"
  })
  void readsAChainOfAHundredThousandOperators(String link, String end, String products) {
    Model model = Meaning.read("m.vs", "variable a\nvariable b");

    Formula formula = Expressions.parse("f", (link + " ").repeat(100_000) + end, model);

    assertThat(String.join("|", Meaning.products(model, formula))).isEqualTo(products);
  }

  @ParameterizedTest
  @CsvSource({"(, a, )", "'not ', a, ''", "-, n = 1, ''", "abs(, n, )", "n /, n = 1, ''"})
  void refusesDeepNestingWithoutOverflowingTheStack(String open, String core, String close) {
    String text = open.repeat(50_000) + core + close.repeat(50_000);

    assertThatThrownBy(() -> parse(text)).hasMessageContaining("at most 200 levels deep");
  }

  @Test
  void nestsExactlyAsDeepAsTheModelAllows() {
    int nots = Formula.MAX_DEPTH - 1;
    String deepest = "not (".repeat(nots) + "a" + ")".repeat(nots);

    assertThat(Meaning.products(MODEL, parse(deepest)))
        .isEqualTo(Meaning.products(MODEL, parse("not a")));
    assertThatThrownBy(() -> parse("not " + deepest)).hasMessageContaining("levels deep");
  }
}

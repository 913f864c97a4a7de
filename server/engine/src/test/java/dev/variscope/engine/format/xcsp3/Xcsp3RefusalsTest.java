package dev.variscope.engine.format.xcsp3;

import static dev.variscope.engine.format.xcsp3.Xcsp3Text.instance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Xcsp3RefusalsTest {
  private static final String VARIABLES =
      "<var id='a'>0..2</var><var id='s' type='symbolic'>red</var>"
          + "<array id='x' size='[3]'>0 1</array>"
          + "<array id='h' size='[2]'><domain for='h[0]'>0</domain></array>";

  private static void assertRefused(String text, int line, String problem) {
    assertThatThrownBy(() -> Meaning.read("m.xml", text))
        .hasMessageContaining(problem)
        .isInstanceOfSatisfying(
            InputException.class, e -> assertThat(e.place().line()).isEqualTo(line));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          <var id='v' type='real'>0</var> @ the type "real" is not read
          <var id='v'>0..+infinity</var> @ found "+infinity"
          <var id='v'>red</var> @ or type="symbolic" on the variable
          <var id='v'/> @ the domain has no value
          <var id='v' type='symbolic'>b b</var> @ the value "b" is repeated
          <var id='v' type='symbolic'>1</var> @ expected a symbol
          <var id='a'>0</var> @ "a" is declared twice
          <var id='x[0]'>0</var> @ the id "x[0]" must start with a letter
          <var id='v' as='w'/> @ unknown variable "w"
          <var id='v' as='a'>1</var> @ unexpected text "1"
          <var id='v' as='s' type='integer'/> @ "s" is not of the type "integer"
          <var id='v' as='h'/> @ "h" has another size
          <set/> @ <set> in <variables> is not read
          <array id='y' size='[2]' startIndex='1'>0</array> @ the attribute "startIndex" of <array>
          <array id='y' size='2'>0</array> @ the size "2" is not
          <array id='y' size='[0]'>0</array> @ the size "[0]" is not
          <array id='y' size='[1001][1000]'>0</array> @ at most 1,000,000 variables
          <array id='y' size='[4294967296][4294967296]'>0</array> @ at most 1,000,000 variables
          <array id='y' size='[100]'>1..60000</array> @ at most 2,000,000 values
          <array id='y' size='[2]'>0<domain for='y[]'>1</domain></array> @ not read after text
          <array id='y' size='[2]'><domain for='x[0]'>1</domain></array> @ not a cell of "y"
          <array id='y' size='[2]'><domain for='y[] y[1]'>1</domain></array> @ a domain twice
          """)
  void refusesADeclarationByNameAndLine(String declaration, String problem) {
    assertRefused(instance(VARIABLES + declaration, ""), 2, problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          <circuit>x[]</circuit> @ the constraint <circuit> is not read
          <circuit/> @ the constraint <circuit> is not read; there are allDifferent, allEqual,
          <allEqual reifiedBy='a'>x[]</allEqual> @ the attribute "reifiedBy" of <allEqual>
          <allEqual type='soft'>x[]</allEqual> @ the attribute "type" of <allEqual>
          <block hreifiedTo='a'/> @ the attribute "hreifiedTo" of <block>
          <group type='soft'/> @ the attribute "type" of <group>
          <allEqual><list startIndex='1'>x[]</list></allEqual> @ "startIndex" of <list>
          <allEqual><list>a</list><list>a</list></allEqual> @ a second <list> in <allEqual>
          <allDifferent><matrix>x[]</matrix></allDifferent> @ <matrix> must hold tuples
          <allDifferent><matrix>(a)(a,a)</matrix></allDifferent> @ differ in length
          <allDifferent><list>a</list><list>x[]</list></allDifferent> @ must have 1 item, but has 3
          <allDifferent>a s x[0]</allDifferent> @ compared with a number
          <extension><list>a</list></extension> @ either <supports> or <conflicts>
          <extension><supports/><conflicts/></extension> @ a second table
          <extension><list>a</list><supports as='t'/></extension> @ "as" of <supports>
          <extension><list>x[]</list><supports>(0,1)</supports></extension> @ has 3 variables
          <extension><supports>(0,1)(2)</supports></extension> @ the tuple "(2)" is too short
          <extension><supports>(0,1</supports></extension> @ expected "," or ")"
          <extension><supports>(rde)</supports></extension> @ unknown value "rde"
          <extension><list>s</list><supports>0</supports></extension> @ mixes symbols and integers
          <extension><list>s</list><supports>0..1</supports></extension> @ mixes symbols and integers
          <extension><list>1</list><supports>1</supports></extension> @ must hold only variables
          <sum><list>x[]</list></sum> @ <sum> lacks <condition>
          <sum><list>x[]</list><condition>(is,1)</condition></sum> @ <condition> must be one pair
          <sum><list>x[]</list><coeffs>1 2</coeffs><condition>(eq,1)</condition></sum> @ <coeffs> must have 3 items, but has 2
          <sum><list>h[]</list><coeffs>1</coeffs><condition>(eq,1)</condition></sum> @ a cell of "h" that has no domain
          <sum><list>1x999999999999</list><condition>(eq,1)</condition></sum> @ at most 4,000,000
          <ordered><list>x[]</list><operator>eq</operator></ordered> @ <operator> must be one of
          <element><list>x[]</list></element> @ either <value> or <condition>
          <element><list>a</list><index rank='mid'>a</index><value>1</value></element> @ "mid"
          <group><args>a</args></group> @ must start with a constraint
          <group><allEqual>%...</allEqual></group> @ has no <args>
          <group><allEqual>%0 %1</allEqual><args>a</args></group> @ takes 2 arguments, but is given 1
          <group><allEqual>%0 %1</allEqual><args>x[]</args></group> @ but is given 3
          <group><allEqual>%0</allEqual><args>%0</args></group> @ <args> cannot hold a parameter
          <allEqual>%0</allEqual> @ needs a <group>
          """)
  void refusesAConstraintByNameAndLine(String constraint, String problem) {
    assertRefused(instance(VARIABLES, constraint), 3, problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          card(a) @ unknown operator "card"
          eq(sub(a,1,1),0) @ "sub" takes 2 operands, but has 3
          eq(a) @ "eq" takes at least 2 operands
          eq(a,) @ expected a value, a variable or an operator
          eq(a 1) @ expected "," or ")"
          eq(a,1.5) @ found "1.5"
          eq(a,1..2) @ found a range
          in(a,2..1) @ the range 2..1 is empty
          in(a,1) @ need a set or a range
          eq(s,rde) @ unknown variable or value "rde"
          eq(s,0) @ compared with a number
          lt(s,red) @ used as a number
          not(a) @ a value other than 0 and 1
          add(a,1) @ expected a condition
          x[3] @ the index "3" of "x[3]" is not within 0..2
          x[0][0] @ "x", which has 1 dimension
          h[1] @ "h[1]" has no domain
          x[0] x[1] @ <function> must have 1 item, but has 2
          """)
  void refusesAnExpressionByCauseAndLine(String expression, String problem) {
    assertRefused(intension(expression), 3, problem);
  }

  @Test
  void refusesOtherKindsOfInstance() {
    String text = instance(VARIABLES, "");

    assertRefused(text.replace("\"CSP", "\"WCSP"), 1, "the type \"WCSP\" is not read");
    assertRefused(instance("", ""), 1, "declares no variable");
  }

  @Test
  void readsAChainOrANestOfBlocksOfAnyLength() {
    int n = 100_000;
    String chain = "or(x[0],".repeat(n) + "x[1]" + ")".repeat(n);
    String blocks = "<block>".repeat(n) + "<allEqual>x[]</allEqual>" + "</block>".repeat(n);

    assertThat(Meaning.products(Meaning.read("m.xml", intension(chain)))).hasSize(3 * 6);
    assertThat(Xcsp3Text.products(VARIABLES, blocks)).hasSize(3 * 2);
  }

  @Test
  void refusesDeepNestingWhetherWrittenOrImplied() {
    assertRefused(intension("not(".repeat(100_000)), 3, "at most 200 levels");
    assertRefused(intension("eq(1,".repeat(150) + "a" + ")".repeat(150)), 3, "at most 200 levels");
  }

  @Test
  void refusesWhatExpandsBeyondTheLimits() {
    String doubling = "iff(1,".repeat(60) + "x[0]" + ",1)".repeat(60);
    String wide = "<intension>%2999999</intension>" + "<args>1x3000000</args>".repeat(7);
    String table =
        "<extension><list>%0</list><supports>" + "0 ".repeat(100_000) + "</supports></extension>";
    String longName = "<array id='" + "n".repeat(100) + "' size='[999999]'>0</array>";

    assertRefused(intension(doubling), 3, "a constraint can expand to at most 4,000,000 parts");
    assertRefused(
        instance(VARIABLES, "<group>" + wide + "</group>"),
        3,
        "all constraints together can expand to at most 20,000,000 parts");
    assertRefused(
        instance(VARIABLES, "<group>" + table + "<args>a</args>".repeat(1001) + "</group>"),
        3,
        "at most 100,000,000 cells");
    assertRefused(instance(longName, ""), 2, "at most 64,000,000 characters");
  }

  private static String intension(String expression) {
    return instance(VARIABLES, "<intension>" + expression + "</intension>");
  }
}

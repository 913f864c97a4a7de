package dev.variscope.engine.format.xcsp3;

import static dev.variscope.engine.format.xcsp3.Xcsp3Text.products;
import static dev.variscope.engine.format.xcsp3.Xcsp3Text.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import org.junit.jupiter.api.Test;

class Xcsp3VariablesTest {
  private static final String COLOURS =
      "<var id='s' type='symbolic'>red grün blue</var><var id='t' type='symbolic'>blue red</var>";

  @Test
  void givesEachCellItsDomainAndLeavesOutThoseWithNone() {
    Model model =
        read(
            """
            <array id='x' size='[2][2]'>
              <domain for='x[0][0]  x[1][1..1]'>5 1</domain><domain for='others'>2..3</domain>
            </array>
            <array id='h' size='[3]'><domain for='h[1]'>7</domain></array>
            <array id='g' size='[3]' as='h'/>
            <var id='v'>4</var><array id='w' size='[1]' as='v'/>
            """,
            "");

    assertThat(model.variables())
        .map(variable -> variable.name() + variable.domain().labels())
        .containsExactly(
            "x[0][0][5, 1]",
            "x[0][1][2, 3]",
            "x[1][0][2, 3]",
            "x[1][1][5, 1]",
            "h[1][7]",
            "g[1][7]",
            "v[4]",
            "w[0][4]");
  }

  @Test
  void expandsCompactNotationsInRowMajorOrder() {
    String constraint =
        "<instantiation><list>x[][1][1..2] x[][0][] x[][1][0]</list>"
            + "<values>1 2 3 1 0x6 2 3</values></instantiation>";
    Model model = read("<array id='x' size='[2][2][3]'>0..3</array>", constraint);

    assertThat(((Formula.And) model.rules().get(0).formula()).operands())
        .map(choice -> model.variable(((Formula.In) choice).variable()).name())
        .startsWith("x[0][1][1]", "x[0][1][2]", "x[1][1][1]", "x[1][1][2]", "x[0][0][0]");
  }

  @Test
  void passesOverCellsWithoutADomainWherePlacesDoNotCount() {
    String corner = "<array id='m' size='[2][2]'><domain for='m[0][] m[1][0]'>0 1</domain></array>";

    assertThat(products(corner, "<allDifferent><matrix>m[][]</matrix></allDifferent>"))
        .containsExactly("0 1 1", "1 0 0");
    assertThat(products(corner, "<sum><list>m[][]</list><condition>(gt,2)</condition></sum>"))
        .containsExactly("1 1 1");
  }

  @Test
  void countsTheLatinSquaresOfOrderThree() {
    assertThat(
            products(
                "<array id='m' size='[3][3]'>1..3</array>",
                "<allDifferent><matrix>m[][]</matrix></allDifferent>"))
        .hasSize(12);
  }

  @Test
  void comparesSymbolsByNameAcrossDomains() {
    assertThat(products(COLOURS, "<intension>eq(s,t)</intension>"))
        .containsExactly("red red", "blue blue");
    assertThat(products(COLOURS, "<intension>and(in(s,set(grün,t)),ne(red,t))</intension>"))
        .containsExactly("grün blue", "blue blue");
    assertThat(products(COLOURS, "<allDifferent>s t red</allDifferent>"))
        .containsExactly("grün blue");
  }

  @Test
  void readsSymbolsInTables() {
    String table =
        "<extension><list>s t</list><supports>(grün,*)({red,blue},red)(red,grün)</supports></extension>";

    assertThat(products(COLOURS, table))
        .containsExactly("red red", "grün blue", "grün red", "blue red");
  }

  @Test
  void namesARuleByItsIdOrElseByItsKindAndNumber() {
    Model model =
        read(
            "<var id='p'>0 1</var>",
            """
            <intension id='own'>p</intension>
            <group id='g'><intension>%0</intension>
            <args>p</args></group>
            <allEqual>p p</allEqual>""");

    assertThat(model.rules())
        .map(rule -> rule.name() + " at " + rule.place())
        .containsExactly("own at m.xml:3", "g[0] at m.xml:5", "allEqual 3 at m.xml:6");
  }
}

package dev.variscope.engine.format.xcsp2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Xcsp2Test {
  static final String INSTANCE =
      """
      <instance>
      <presentation format="XCSP 2.1" type="CSP">Two variables</presentation>
      <domains nbDomains="2">
      <domain name="small" nbValues="3">1 -1..0</domain>
      <domain name="wide">0 5000000000</domain>
      </domains>
      <variables>
      <variable name="x" domain="small"/>
      <variable name="y" domain="wide"/>
      </variables>
      <relations>
      <relation name="r" arity="2" semantics="supports">
      -1 0|<!-- two
      lines -->
      1 5000000000
      </relation>
      </relations>
      <constraints>
      <constraint name="c" arity="2" scope="x  y" reference="r"/>
      </constraints>
      </instance>
      """;

  private final List<String> warnings = new ArrayList<>();

  private Model read(String text) {
    return Models.read("m.xml", text.getBytes(UTF_8), warnings::add);
  }

  @Test
  void readsSupportsOverDomainsInTheirDeclaredOrder() {
    Model model = read(INSTANCE);

    assertThat(model.variable(0).domain().labels()).containsExactly("1", "-1", "0");
    assertThat(Meaning.products(model)).containsExactly("1 5000000000", "-1 0");
    assertThat(model.rules().get(0).place()).hasToString("m.xml:19");
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsConflicts() {
    assertThat(Meaning.products(read(INSTANCE.replace("supports", "conflicts"))))
        .containsExactly("1 0", "-1 5000000000", "0 0", "0 5000000000");
  }

  @Test
  void neverMatchesATupleWithAValueOutsideItsDomain() {
    assertThat(Meaning.products(read(INSTANCE.replace("-1 0|", "2 0|0 7|-9 0|"))))
        .containsExactly("1 5000000000");
  }

  @Test
  void matchesARepeatedVariableOnlyWhereTheTupleAgreesWithItself() {
    String text = INSTANCE.replace("x  y", "x x").replace("-1 0|", "1 0|0 0|-1 1|");

    assertThat(Meaning.products(read(text))).containsExactly("0 0", "0 5000000000");
  }

  @Test
  void appliesOneRelationToVariablesOfDifferentDomains() {
    String second = "<constraint name='d' scope='y x' reference='r'/></constraints>";
    String text = INSTANCE.replace("</constraints>", second).replace("-1 0|", "-1 0|0 -1|");

    assertThat(Meaning.products(read(text))).containsExactly("-1 0");
  }

  @Test
  void warnsOfACountThatDisagreesWithTheContent() {
    Model model = read(INSTANCE.replace("semantics=", "nbTuples='1' semantics="));

    assertThat(Meaning.products(model)).hasSize(2);
    assertThat(warnings).singleElement().asString().startsWith("m.xml:12: nbTuples is \"1\"");
  }

  @Test
  void readsADeclarationAfterBlankLines() {
    Model model = read("\n\n<?xml version='1.0'?>\n" + INSTANCE);

    assertThat(model.rules().get(0).place()).hasToString("m.xml:22");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          1 5000000000 @ 1 @ 15 @ the tuple "1" is too short
          -1 0| @ -1 0 1| @ 13 @ the tuple "-1 0 1" is too long
          -1 0| @ -1 *| @ 13 @ expected an integer, but found "*|"
          -1 0| @ -1 0.5| @ 13 @ expected an integer
          -1 0| @ -1-1| @ 13 @ expected an integer
          -1 0| @ 1 18446744073709551616| @ 13 @ at most 18 digits
          -1 0| @ <tuple/> @ 13 @ <tuple> in <relation> is not read
          -1..0 @ 0..-1 @ 4 @ the range 0..-1 is empty
          -1..0 @ 0..1 @ 4 @ the value 1 is repeated
          -1..0 @ 2..999999999999 @ 4 @ at most 65,536 values
          0 5000000000 @ `` @ 5 @ the domain has no value
          name="y" @ name="x" @ 9 @ the variable "x" is declared twice
          domain="wide" @ domain="wdie" @ 9 @ unknown domain "wdie"; did you mean "wide"?
          domain="wide" @ `` @ 9 @ lacks the attribute "domain"
          x  y @ x z @ 19 @ unknown variable "z"
          x  y @ x @ 19 @ has 1 variables
          reference="r" @ reference="global:allDifferent" @ 19 @ "global:allDifferent" is not read
          "r"/> @ "r"><parameters/></constraint> @ 19 @ <parameters> in <constraint> is not read
          supports @ soft @ 12 @ the semantics "soft" is not read
          "CSP" @ "WCSP" @ 2 @ the type "WCSP" is not read
          <constraints> @ <constraints maximalCost="3"> @ 18 @ "maximalCost"
          <constraints> @ <predicates><predicate/></predicates><constraints> @ 18 @ <predicate> lacks the attribute "name"
          <constraints> @ <constraints>x != y @ 18 @ unexpected text "x != y"
          <instance> @ <instance format="XCSP3.9"> @ 1 @ the format "XCSP3.9" is not read
          <instance> @ <catalogue> @ 1 @ <catalogue> is not read
          </instance> @ `` @ 22 @ malformed XML
          </instance> @ </instance><instance/> @ 21 @ malformed XML
          """)
  void refusesWhatItDoesNotReadByNameAndLine(String from, String to, int line, String problem) {
    assertThatThrownBy(() -> read(INSTANCE.replace(from, to)))
        .hasMessageContaining(problem)
        .isInstanceOfSatisfying(
            InputException.class, e -> assertThat(e.place().line()).isEqualTo(line));
  }

  @Test
  void neverOpensAFileThatTheDocumentPointsTo(@TempDir Path folder) throws IOException {
    // Were it opened, this content would be reported as malformed.
    Path other = Files.writeString(folder.resolve("other.dtd"), "<<<");
    String system = "SYSTEM '" + other.toUri() + "'";

    for (String doctype :
        List.of(system, "[<!ENTITY e " + system + ">]", "[<!ENTITY % e " + system + "> %e;]")) {
      String text = "<!DOCTYPE instance " + doctype + ">" + INSTANCE.replace("-1 0|", "&e;");
      assertThatThrownBy(() -> read(text))
          .hasMessageStartingWith("m.xml:1: <!DOCTYPE> is not read");
    }
  }
}

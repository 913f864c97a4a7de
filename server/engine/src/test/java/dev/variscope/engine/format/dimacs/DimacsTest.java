package dev.variscope.engine.format.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.format.Names;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DimacsTest {
  private final List<String> warnings = new ArrayList<>();

  private Model read(String lines) {
    return Models.read("m.cnf", lines.replace('|', '\n').getBytes(UTF_8), warnings::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p cnf 2 2|1 2 0|-1 0",
        "c|c a comment||  p  cnf\t2 2 |1|c within a clause|2 0 -1|0|",
        "p cnf 2 2|1 2 1 0|-1 0|%|0||"
      })
  void readsClausesHoweverTheyAreLaidOut(String lines) {
    assertThat(Meaning.products(read(lines))).containsExactly("false true");
    assertThat(warnings).isEmpty();
  }

  @Test
  void namesVariablesByCommentOrElseByNumber() {
    Model model = read("c 1 Intel  Core i7 |c p show 1 0|c 2|p cnf 4 0|c 3 Café");

    assertThat(model.variables())
        .extracting(Variable::name)
        .containsExactly("Intel  Core i7", "2", "Café", "4");
  }

  @Test
  void makesANamedRuleOfEachClauseAndSharesItsLiterals() {
    List<Rule> rules = read("p cnf 2 2|-2 1 0|  -2 0").rules();

    Formula.Or first = (Formula.Or) rules.get(0).formula();
    Formula.Or second = (Formula.Or) rules.get(1).formula();
    assertThat(first.operands()).containsExactly(Formula.is(1, 0), Formula.is(0, 1));
    assertThat(second.operands().get(0)).isSameAs(first.operands().get(0));
    assertThat(rules.get(1).name()).isEqualTo("clause 2");
    assertThat(rules.get(1).place()).hasToString("m.cnf:3:3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          p cnf 2 1|1 0|2 0 @ 1 @ m.cnf:1:1: the header declares 1 clauses, but the file has 2
          p cnf 2 3|1 0|2 0 @ 1 @ m.cnf:1:1: the header declares 3 clauses, but the file has 2
          p cnf 2 2|1 0|2 @ 1 @ m.cnf:3:1: the last clause does not end with 0
          p cnf 2 2|1 0|0 @ 0 @ m.cnf:3:1: a 0 by itself is an empty clause
          c 2011 edition|p cnf 2 0 @ 4 @ m.cnf:1:8: the name "edition" is ignored
          """)
  void warnsOfAnOddityAndKeepsEveryClause(String lines, int products, String warning) {
    assertThat(Meaning.products(read(lines))).hasSize(products);
    assertThat(warnings).singleElement().asString().startsWith(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          p cnf 2 1|1 2a 0 @ m.cnf:2:3 @ found "2a"
          p cnf 2 1|1 -0 2 0 @ m.cnf:2:3 @ found "-0"
          p cnf 2 1|1 -3 0 @ m.cnf:2:3 @ beyond the 2 variables
          p cnf 2 1|18446744073709551617 0 @ m.cnf:2:1 @ beyond the 2 variables
          p cnf 2 5|1 0|2 @ m.cnf:3:1 @ cut short
          p cnf 2 2|1 0|%|2 0 @ m.cnf:4:1 @ nothing but 0
          1 2 0 @ m.cnf:1:1 @ expected the header
          c only a comment @ m.cnf @ is missing
          p wcnf 2 1 @ m.cnf:1:3 @ found "wcnf"
          p cnf 2 @ m.cnf:1:8 @ the number of clauses
          p cnf 2 0|p cnf 3 0 @ m.cnf:2:1 @ a second header
          p cnf 2000000000 0 @ m.cnf:1:7 @ at most 1,000,000 variables
          """)
  void refusesAFaultAtItsPlace(String lines, String place, String problem) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(place + ": ")
        .hasMessageContaining(problem);
  }

  @Test
  void fallsBackOnNumbersWhereNamesClashAndKeepsTheShownScope() {
    Model model =
        Meaning.read(
            "m.cnf",
            "c 1 aux\nc 2 aux\nc varname 3 net\nc 3 clauses are below\nc p show 3 1 0\np cnf 3 0\n");
    assertThat(model.variables()).extracting(Variable::name).containsExactly("1", "2", "net");
    assertThat(model.defaultScope()).containsExactly(2, 0);
    assertThat(Names.variable(model, "3", Place.of(""))).isEqualTo(2);
  }
}

package dev.variscope.engine.format.sxfm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.format.Meaning;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Variable;
import org.junit.jupiter.api.Test;

class SxfmTest {
  private static byte[] file(String tree, String constraints) {
    return ("<feature_model name='a & b'>\n<feature_tree>\n"
            + tree
            + "\n</feature_tree>\n<constraints>\n"
            + constraints
            + "\n</constraints></feature_model>")
        .getBytes(UTF_8);
  }

  @Test
  void readsGroupsIdsAndSharedNames() {
    Model model =
        Models.read(
            "m",
            file(
                ":r Van\n\t:g (g) [1,*]\n\t\t: A (a)\n\t\t: A (b)\n\t:o Rack (big) (r)\n<!-- :o X -->",
                "c1: (~r) OR b"));
    assertThat(model.variables())
        .extracting(Variable::name)
        .containsExactly("Van", "A (a)", "A (b)", "Rack (big)");
    assertThat(Meaning.count(model)).isEqualTo(5);
  }

  @Test
  void refusesAnUnknownOrSharedIdByItsLine() {
    assertThat(Meaning.errors(file(":r V\n\t:o A (a)\n\t:o B (a)", "c1: x\nc2: a")))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("m:8: unknown feature"),
            second -> assertThat(second).startsWith("m:9").contains("both have the id"));
  }
}

package dev.variscope.engine.solve.dnnf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.query.Compilation;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.testing.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sizes kept as data catch a worse compiler without timing anything. */
class CompiledSizeTest {
  @ParameterizedTest
  @CsvSource({
    "renault-medium.xml, 510",
    "renault-big.xml, 2005",
    "pc-richmond.dimacs, 601",
    "finance-2018-05-09.dimacs, 2208",
    "automotive01.dimacs, 5132",
    "automotive02.dimacs, 9572",
    "mercedes-C211_FS.cnf, 1202",
    "mercedes-C163_FW.cnf, 47185",
    "decisionmaking.dimacs, 665105"
  })
  void realModelsCompileToAboutTheirKnownSize(String name, long nodes) {
    assertNodes(Sources.corpus(name), nodes);
  }

  @Test
  void theTruckCompilesToAboutItsKnownSize() {
    assertNodes(Sources.testdata("truck.vs"), 1352);
  }

  private static void assertNodes(Model model, long nodes) {
    Compilation compilation =
        Engine.load(model, Cancellation.NEVER).awaitCompilation(Cancellation.NEVER);
    assertThat(compilation.nodes()).isBetween(nodes * 8 / 10, nodes * 12 / 10);
  }
}

package dev.variscope.engine.solve.symmetry;

import static dev.variscope.engine.control.Cancellation.NEVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.encode.Encoder;
import dev.variscope.engine.solve.encode.Simplifier;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.View;
import dev.variscope.engine.testing.RandomModel;
import dev.variscope.engine.testing.Sources;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReductionTest {
  @Test
  void theReducedNetworkHasOneValueForEachClass() {
    Model model =
        Sources.text("variable a: 1..9\nvariable b\nrule r: a <= 3 -> b\nrule s: a >= 7 -> not b");
    Encoding reduced = new Reduction(Encoder.encode(model, NEVER)).reduced();
    View view = reduced.view(0);
    assertThat(
            IntStream.range(0, reduced.network().size(view.variable())).mapToObj(view::fromNetwork))
        .map(ValueSet::toString)
        .containsExactly("[0, 1, 2]", "[3, 4, 5]", "[6, 7, 8]");
  }

  @Test
  void canonizingReplacesEachValueOfAChoiceByTheFirstOfItsClass() {
    int changed = 0;
    for (int seed = 0; seed < 100; seed++) {
      RandomModel source = new RandomModel(seed);
      Reduction reduction =
          new Reduction(Simplifier.simplify(Encoder.encode(source.model(), NEVER), NEVER));
      for (int variable : source.scope()) {
        ValueSet chosen =
            ValueSet.matching(
                source.model().variable(variable).size(), value -> source.random().nextBoolean());
        ValueSet expected = chosen;
        for (Formula.In members : reduction.classes()) {
          if (members.variable() == variable && members.values().intersects(chosen)) {
            expected = expected.without(members.values()).or(ValueSet.of(members.values().first()));
          }
        }
        assertThat(reduction.canonize(new Formula.In(variable, chosen)))
            .as("seed " + seed)
            .isEqualTo(new Formula.In(variable, expected));
        changed += expected.equals(chosen) ? 0 : 1;
      }
    }
    assertThat(changed).as("choices that were not canonical").isGreaterThan(20);
  }
}

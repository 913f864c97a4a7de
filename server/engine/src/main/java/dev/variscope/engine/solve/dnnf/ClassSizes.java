package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.solve.network.Cube;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.network.View;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How many combinations of the model's values each network value stands for, within a cube. */
final class ClassSizes {
  private final @Nullable ValueSet[] allowed;
  private final Int2ObjectOpenHashMap<BigInteger[]> weighted = new Int2ObjectOpenHashMap<>();

  ClassSizes(Encoding encoding, Cube cube) {
    allowed = cube.toNetwork(encoding);
    for (int variable = 0; variable < encoding.views().size(); variable++) {
      View view = encoding.view(variable);
      if (view.isWeighted()) {
        BigInteger[] weights = weighted.get(view.variable());
        if (weights == null) {
          weights = new BigInteger[encoding.network().size(view.variable())];
          Arrays.fill(weights, BigInteger.ONE);
          weighted.put(view.variable(), weights);
        }
        for (int value = 0; value < weights.length; value++) {
          int members = cube.narrow(variable, view.fromNetwork(value)).size();
          weights[value] = weights[value].multiply(BigInteger.valueOf(members));
        }
      }
    }
  }

  /** The sum of the weights of a network variable's values. */
  BigInteger of(int variable, ValueSet values) {
    ValueSet limit = allowed[variable];
    ValueSet left = limit == null ? values : values.and(limit);
    BigInteger[] weights = weighted.get(variable);
    if (weights == null) {
      return BigInteger.valueOf(left.size());
    }
    BigInteger sum = BigInteger.ZERO;
    for (int value = left.first(); value >= 0; value = left.next(value)) {
      sum = sum.add(weights[value]);
    }
    return sum;
  }
}

package dev.variscope.engine.question.cover;

import dev.variscope.engine.control.Budget;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.solve.network.Cube;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the designs that agree with some choices, without a look at the others. */
final class DesignIndex {
  /** The designs that restrict a variable, and for each value those of them that allow it. */
  private record Column(BitSet named, Map<Integer, BitSet> byValue) {}

  private final Map<Integer, Column> columns = new HashMap<>();
  private final int designs;

  DesignIndex(List<Cube> cubes, Budget budget) {
    designs = cubes.size();
    for (int design = 0; design < designs; design++) {
      for (Formula.In choice : cubes.get(design).choices()) {
        Column column =
            columns.computeIfAbsent(
                choice.variable(), variable -> new Column(new BitSet(), new HashMap<>()));
        column.named.set(design);
        for (int value : choice.values().toArray()) {
          column
              .byValue
              .computeIfAbsent(
                  value,
                  any -> {
                    budget.hold(designs / 8);
                    return new BitSet();
                  })
              .set(design);
        }
      }
    }
  }

  /** The designs that share a value with each choice. */
  BitSet agreeing(Cube cube, Budget budget) {
    BitSet found = new BitSet();
    found.set(0, designs);
    for (Formula.In choice : cube.choices()) {
      Column column = columns.get(choice.variable());
      if (column != null) {
        BitSet excluded = (BitSet) column.named.clone();
        for (int value : choice.values().toArray()) {
          excluded.andNot(column.byValue.getOrDefault(value, new BitSet()));
        }
        found.andNot(excluded);
        budget.step(1 + designs / 64);
      }
    }
    return found;
  }
}

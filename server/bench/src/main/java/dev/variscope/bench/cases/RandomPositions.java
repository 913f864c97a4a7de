package dev.variscope.bench.cases;

import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Position;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded bill of materials for a Boolean model. A position has a part for each combination of one
 * to three related variables. One in twenty has lost a part, or a condition of a part.
 */
public final class RandomPositions {
  private static final Place PLACE = Place.of("parts");

  private RandomPositions() {}

  public static List<Position> draw(Model model, int count) {
    Random random = new Random(1);
    List<Integer> related = RandomScopes.grow(model, 1, grown -> grown.size() == 300);
    return IntStream.range(0, count).mapToObj(at -> position("P" + at, related, random)).toList();
  }

  private static Position position(String name, List<Integer> related, Random random) {
    int[] variables =
        random
            .ints(0, related.size())
            .distinct()
            .limit(1 + random.nextInt(3))
            .map(related::get)
            .toArray();
    List<List<Formula>> usages = new ArrayList<>();
    for (int part = 0; part < 1 << variables.length; part++) {
      List<Formula> usage = new ArrayList<>();
      for (int at = 0; at < variables.length; at++) {
        usage.add(Formula.is(variables[at], part >> at & 1));
      }
      usages.add(usage);
    }
    int dice = random.nextInt(40);
    if (dice == 0) {
      usages.remove(0);
    } else if (dice == 1) {
      usages.get(0).remove(0);
    }
    List<Position.Line> lines =
        IntStream.range(0, usages.size())
            .mapToObj(
                at ->
                    new Position.Line(
                        name + "-" + at,
                        new Formula.And(usages.get(at)),
                        Days.ALWAYS,
                        BigDecimal.ONE,
                        PLACE))
            .toList();
    return new Position(name, Formula.TRUE, Position.Takes.ONE, lines, true, PLACE);
  }
}

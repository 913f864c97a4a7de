package dev.variscope.engine.format.xcsp3;

import static dev.variscope.engine.format.xcsp.Expression.call;

import dev.variscope.engine.format.xcsp.Expression;
import dev.variscope.engine.format.xcsp.Expression.Call;
import dev.variscope.engine.format.xcsp.Expression.Literal;
import dev.variscope.engine.format.xcsp.Expression.Range;
import java.util.ArrayList;
import java.util.List;

/** The constraint channel: of one list, of two, or of a list and a value. */
final class Channel {
  private record Side(List<Expression> items, long start) {
    Expression indexes() {
      return new Range(start, start + items.size() - 1);
    }
  }

  private Channel() {}

  static Expression of(Parts parts) {
    boolean hasValue = parts.template.has("value");
    List<Side> sides =
        parts.template.all("list").stream()
            .map(
                list ->
                    new Side(parts.complete(parts.items(list)), parts.start(list, "startIndex")))
            .toList();
    if (sides.isEmpty() || sides.size() > (hasValue ? 1 : 2)) {
      throw parts.error("<channel> needs one <list>, two, or one and a <value>");
    }
    Side first = sides.get(0);
    Side second = sides.get(sides.size() - 1);
    List<Expression> conditions = new ArrayList<>();
    if (hasValue) {
      Expression value = parts.sequence("value", 1).get(0);
      conditions.add(call("in", value, first.indexes()));
      for (int i = 0; i < first.items.size(); i++) {
        conditions.add(
            call("iff", first.items.get(i), call("eq", value, new Literal(first.start + i))));
      }
      return new Call("and", conditions);
    }
    if (first.items.size() > second.items.size()) {
      throw parts.error("the first <list> of <channel> is longer than the second");
    }
    // With lists of one length the converse follows, and saying so helps propagation.
    String link = first.items.size() == second.items.size() ? "iff" : "imp";
    for (int i = 0; i < first.items.size(); i++) {
      parts.spend(second.items.size());
      conditions.add(call("in", first.items.get(i), second.indexes()));
      for (int j = 0; j < second.items.size(); j++) {
        conditions.add(
            call(
                link,
                call("eq", first.items.get(i), new Literal(second.start + j)),
                call("eq", second.items.get(j), new Literal(first.start + i))));
      }
    }
    return new Call("and", conditions);
  }
}

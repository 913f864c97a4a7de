package dev.variscope.engine.format.xcsp3;

import static dev.variscope.engine.format.xcsp.Expression.call;

import dev.variscope.engine.format.xcsp.Expression;
import dev.variscope.engine.format.xcsp.Expression.Call;
import dev.variscope.engine.format.xcsp.Expression.Literal;
import dev.variscope.engine.format.xcsp.Expression.Name;
import dev.variscope.engine.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The constraints ordered, lex and precedence. */
final class OrderingConstraints {
  private static final List<String> OPERATORS = List.of("lt", "le", "ge", "gt");
  private static final List<String> CASES =
      List.of("strictlyIncreasing", "increasing", "decreasing", "strictlyDecreasing");

  private OrderingConstraints() {}

  static Expression ordered(Parts parts) {
    String operator = operator(parts);
    boolean spaced = parts.template.has("lengths");
    List<Expression> list = spaced ? parts.sequence("list") : parts.members("list");
    List<Expression> lengths =
        spaced ? parts.sequence("lengths", Math.max(0, list.size() - 1)) : List.of();
    List<Expression> links = new ArrayList<>();
    for (int i = 0; i + 1 < list.size(); i++) {
      links.add(
          call(
              operator,
              spaced ? call("add", list.get(i), lengths.get(i)) : list.get(i),
              list.get(i + 1)));
    }
    return new Call("and", links);
  }

  private static String operator(Parts parts) {
    String named = parts.template.attributes.get("case");
    if (named != null) {
      if (!CASES.contains(named) || parts.template.has("operator")) {
        throw parts.error(
            "case must be one of "
                + String.join(", ", CASES)
                + ", and takes the place of <operator>");
      }
      return OPERATORS.get(CASES.indexOf(named));
    }
    Template.Part operator = parts.template.part("operator");
    if (!(operator.items().size() == 1
        && operator.items().get(0) instanceof Name order
        && OPERATORS.contains(order.text()))) {
      throw new InputException(
          operator.place(), "<operator> must be one of " + String.join(", ", OPERATORS));
    }
    return order.text();
  }

  static Expression lex(Parts parts) {
    String operator = operator(parts);
    if (parts.template.hasFirstOf("list", "matrix")) {
      return chain(parts, parts.template.all("list").stream().map(parts::items).toList(), operator);
    }
    List<List<Expression>> rows = parts.matrix();
    return call(
        "and",
        chain(parts, rows, operator),
        chain(
            parts,
            IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> rows.stream().map(row -> row.get(column)).toList())
                .toList(),
            operator));
  }

  private static Expression chain(Parts parts, List<List<Expression>> lists, String operator) {
    List<Expression> links = new ArrayList<>();
    for (int i = 1; i < lists.size(); i++) {
      links.add(
          compare(
              parts.complete(lists.get(i - 1)),
              operator,
              parts.sized("list", parts.complete(lists.get(i)), lists.get(0).size())));
    }
    return new Call("and", links);
  }

  /** Halves the lists, so that the formula is shallow and grows by n log n. */
  private static Expression compare(
      List<Expression> left, String operator, List<Expression> right) {
    if (left.size() <= 1) {
      return left.isEmpty()
          ? call(operator, new Literal(0), new Literal(0))
          : call(operator, left.get(0), right.get(0));
    }
    int half = left.size() / 2;
    Expression tied =
        new Call(
            "and",
            IntStream.range(0, half)
                .<Expression>mapToObj(i -> call("eq", left.get(i), right.get(i)))
                .toList());
    return call(
        "and",
        compare(left.subList(0, half), operator.charAt(0) + "e", right.subList(0, half)),
        call(
            "imp",
            tied,
            compare(left.subList(half, left.size()), operator, right.subList(half, left.size()))));
  }

  /** Each value first occurs after the value before it. */
  static Expression precedence(Parts parts) {
    List<Expression> list = parts.sequence("list");
    boolean listed = parts.template.has("values");
    List<Expression> values = listed ? parts.values("values") : parts.domainValues(list);
    if (values == null) {
      throw parts.error("the <list> of <precedence> must hold only variables");
    }
    List<Expression> conditions = new ArrayList<>();
    for (int v = 1; v < values.size(); v++) {
      for (int i = 0; i < list.size(); i++) {
        conditions.add(
            call(
                "imp",
                call("eq", list.get(i), values.get(v)),
                occurs(parts, values.get(v - 1), list.subList(0, i))));
      }
    }
    if (listed
        && !values.isEmpty()
        && parts.choice("values", "covered", "false", "true").equals("true")) {
      conditions.add(occurs(parts, values.get(values.size() - 1), list));
    }
    return new Call("and", conditions);
  }

  private static Expression occurs(Parts parts, Expression value, List<Expression> list) {
    parts.spend(list.size() + 1L);
    return new Call("or", list.stream().<Expression>map(item -> call("eq", item, value)).toList());
  }
}

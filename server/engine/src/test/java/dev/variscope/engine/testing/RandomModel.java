package dev.variscope.engine.testing;

import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Relation;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Table;
import dev.variscope.engine.model.Term;
import dev.variscope.engine.model.Timeline;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.model.Variable;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.question.Context;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded small model, with scopes and filters for it. The seed also picks its style. */
public final class RandomModel {
  private static final int MOST_ASSIGNMENTS = 1500;

  private final Random random;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();
  private final Model model;

  public RandomModel(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    switch ((int) (seed % 4)) {
      case 0 -> addClausesAndGroups();
      case 1 -> addRules(8, this::table);
      case 2 -> addRules(5, () -> formula(3));
      default ->
          addRules(8, () -> random.nextBoolean() ? table() : new Formula.Or(formulas(2, 3, 1)));
    }
    if (random.nextBoolean()) {
      plantClass();
      plantClass();
    }
    if (seed % 3 == 0) {
      plantCopy();
      plantCopy();
    }
    model = new Model(variables, rules);
  }

  public Model model() {
    return model;
  }

  public Random random() {
    return random;
  }

  private void addRules(int most, Supplier<Formula> source) {
    for (int assignments = 1; variables.isEmpty() || random.nextInt(12) > 0; ) {
      Domain domain = domain();
      assignments *= domain.size();
      if (assignments > MOST_ASSIGNMENTS) {
        break;
      }
      variables.add(new Variable("v" + variables.size(), domain));
    }
    for (int rule = random.nextInt(most + 1); rule > 0; rule--) {
      add(source.get());
    }
  }

  /** Boolean clauses with the at-most-one groups and equivalences of feature models. */
  private void addClausesAndGroups() {
    for (int count = 4 + random.nextInt(7); count > 0; count--) {
      variables.add(new Variable("b" + variables.size(), Domain.BOOLEAN));
    }
    for (int group = random.nextInt(3); group > 0; group--) {
      List<Integer> members = distinctVariables(2 + random.nextInt(random.nextInt(5) == 0 ? 9 : 4));
      List<Formula> some = new ArrayList<>(List.of(literal()));
      for (int member : members) {
        some.add(Formula.is(member, 1));
        for (int other : members) {
          if (other != member && random.nextInt(4) > 0) {
            add(new Formula.Or(List.of(Formula.is(member, 0), Formula.is(other, 0))));
          }
        }
      }
      add(new Formula.Or(some));
    }
    for (int clause = random.nextInt(4 * variables.size()); clause > 0; clause--) {
      List<Formula> literals = Stream.generate(this::literal).limit(2 + random.nextInt(4)).toList();
      boolean equivalence = random.nextInt(15) == 0;
      add(equivalence ? new Formula.Iff(literal(), literal()) : new Formula.Or(literals));
    }
  }

  /**
   * Adds a variable whose values come in classes, and ties it to the others. Some of its rules tell
   * the members of a class apart in form, but not in effect.
   */
  private void plantClass() {
    if (!hasRoomFor(4)) {
      return;
    }
    Formula condition = formula(1);
    Table table = table();
    int variable = variables.size();
    variables.add(
        new Variable("c" + variable, Domain.symbolic(List.of("red", "green", "blue", "black"))));
    ValueSet members = ValueSet.matching(4, value -> random.nextInt(3) > 0);
    if (random.nextBoolean()) {
      add(new Formula.Implies(new Formula.In(variable, members), condition));
    } else {
      for (int member : members.toArray()) {
        add(new Formula.Implies(Formula.is(variable, member), table));
      }
    }
  }

  /**
   * Adds a variable that follows another value by value, as a choice column does, or nearly: a
   * value may be left out or moved, and there may be one more.
   */
  private void plantCopy() {
    int original = random.nextInt(variables.size());
    int shared = variables.get(original).size();
    int size = shared + (random.nextInt(5) == 0 ? 1 : 0);
    if (!hasRoomFor(size)) {
      return;
    }
    int copy = variables.size();
    variables.add(new Variable("k" + copy, symbols(size)));
    int shift = random.nextInt(5) == 0 ? 1 : 0;
    for (int value = 0; value < shared; value++) {
      if (random.nextInt(4) > 0) {
        add(new Formula.Iff(Formula.is(original, value), Formula.is(copy, (value + shift) % size)));
      }
    }
  }

  private boolean hasRoomFor(int values) {
    return variables.stream().mapToLong(Variable::size).reduce(values, (a, b) -> a * b)
        <= 2 * MOST_ASSIGNMENTS;
  }

  private static Domain symbols(int size) {
    return Domain.symbolic(IntStream.range(0, size).mapToObj(value -> "s" + value).toList());
  }

  private void add(Formula formula) {
    rules.add(new Rule("r" + rules.size(), formula, new Place("random", rules.size() + 1, 1)));
  }

  private Domain domain() {
    int size = random.nextInt(40) == 0 ? 65 + random.nextInt(70) : 1 + random.nextInt(5);
    return switch (size > 5 ? 2 : random.nextInt(3)) {
      case 0 -> Domain.BOOLEAN;
      case 1 -> Domain.integers(random.longs(-3, 5).distinct().limit(size).toArray());
      default -> symbols(size);
    };
  }

  public List<Integer> scope() {
    return distinctVariables(1 + random.nextInt(variables.size()));
  }

  /** No filter, plain choices, or any formula. */
  public Formula filter() {
    return switch (random.nextInt(4)) {
      case 0 -> Formula.TRUE;
      case 1 -> new Formula.And(formulas(1, 3, 0));
      case 2 -> new Formula.Or(formulas(2, 3, 1));
      default -> formula(2);
    };
  }

  private List<Integer> distinctVariables(int count) {
    List<Integer> all = new ArrayList<>(IntStream.range(0, variables.size()).boxed().toList());
    Collections.shuffle(all, random);
    return all.subList(0, Math.min(count, all.size()));
  }

  private ValueSet values(int variable) {
    int size = variables.get(variable).size();
    return random.nextBoolean()
        ? ValueSet.of(random.nextInt(size))
        : ValueSet.matching(size, value -> random.nextInt(3) > 0);
  }

  private Formula literal() {
    return Formula.is(random.nextInt(variables.size()), random.nextInt(2));
  }

  private Table table() {
    List<Integer> columns = distinctVariables(1 + random.nextInt(4));
    boolean allowed = random.nextInt(3) > 0;
    List<ValueSet> cells = new ArrayList<>();
    int rows = allowed ? 2 + random.nextInt(random.nextInt(8) == 0 ? 150 : 9) : random.nextInt(3);
    for (int row = 0; row < rows; row++) {
      for (int variable : columns) {
        int size = variables.get(variable).size();
        cells.add(
            rows > 12
                ? ValueSet.of(random.nextInt(size))
                : random.nextInt(6) == 0 ? ValueSet.all(size) : values(variable));
      }
    }
    return new Table(columns, allowed, cells);
  }

  private List<Formula> formulas(int fewest, int most, int depth) {
    int count = fewest + random.nextInt(most - fewest + 1);
    return Stream.generate(() -> formula(depth)).limit(count).toList();
  }

  public Formula formula(int depth) {
    int below = depth - 1;
    int variable = random.nextInt(variables.size());
    return switch (depth == 0 ? -1 : random.nextInt(13)) {
      case 0 -> new Formula.Not(formula(below));
      case 1, 2 -> new Formula.And(formulas(0, 3, below));
      case 3, 4, 5 -> new Formula.Or(formulas(1, 5, below));
      case 6 -> new Formula.Implies(formula(below), formula(below));
      case 7 -> new Formula.Iff(formula(below), formula(below));
      case 8 -> {
        int min = random.nextInt(3);
        yield new Formula.Cardinality(min, min + random.nextInt(4), formulas(1, 5, below));
      }
      case 9, 10 -> new Formula.Comparison(term(depth), pick(Relation.values()), term(below));
      case 11 -> random.nextInt(4) == 0 ? new Formula.Constant(random.nextBoolean()) : table();
      default -> new Formula.In(variable, values(variable));
    };
  }

  private Term term(int depth) {
    int below = depth - 1;
    return switch (depth == 0 ? -1 : random.nextInt(8)) {
      case 0 -> new Term.Negation(term(below));
      case 1 -> new Term.Absolute(term(below));
      case 2, 3 ->
          new Term.Sum(Stream.generate(() -> term(below)).limit(random.nextInt(5)).toList());
      case 4, 5 -> {
        Term.Operator operator = pick(Term.Operator.values());
        int operandDepth = operator == Term.Operator.POWER ? 0 : below;
        yield new Term.Binary(term(operandDepth), operator, term(operandDepth));
      }
      case 6 -> new Term.If(formula(below), term(below), term(below));
      default -> {
        int variable = random.nextInt(variables.size());
        boolean number = variables.get(variable).domain().kind() != Domain.Kind.SYMBOLIC;
        yield number ? new Term.Value(variable) : new Term.Constant(random.nextInt(7) - 2);
      }
    };
  }

  private <T> T pick(T[] options) {
    return options[random.nextInt(options.length)];
  }

  /** Amounts of either sign, mostly on single choices. */
  public Attribute attribute() {
    int range = random.nextBoolean() ? 5 : 100_000;
    return new Attribute(
        "price",
        2,
        Stream.generate(
                () ->
                    new Attribute.Amount(
                        formula(random.nextInt(5) == 0 ? 1 : 0),
                        random.nextInt(range) - range / 4,
                        Place.of("price")))
            .limit(1 + random.nextInt(10))
            .toList());
  }

  /** Returns a run of days near the start of 2027, of which one end may be open. */
  public Days days() {
    LocalDate from = LocalDate.of(2027, 1, 1).plusDays(random.nextInt(3));
    return switch (random.nextInt(3)) {
      case 0 -> new Days(from, LocalDate.MAX);
      case 1 -> new Days(LocalDate.MIN, from);
      default -> new Days(from, from.plusDays(random.nextInt(2)));
    };
  }

  /**
   * Returns the model with a price, and in two of three cases with dates on some rules and amounts.
   */
  public Model dated() {
    List<Days> runs =
        random.nextInt(3) == 0
            ? List.of(Days.ALWAYS)
            : List.of(Days.ALWAYS, Days.ALWAYS, days(), days());
    Supplier<Days> any = () -> runs.get(random.nextInt(runs.size()));
    Model bare = Model.dated(variables, runs);
    Timeline timeline = bare.timeline();
    return bare.withRules(
            rules.stream()
                .map(
                    rule ->
                        new Rule(
                            rule.name(), timeline.rule(rule.formula(), any.get()), rule.place()))
                .toList())
        .withAttributes(
            List.of(
                new Attribute(
                    "price",
                    2,
                    attribute().amounts().stream()
                        .map(
                            amount ->
                                new Attribute.Amount(
                                    timeline.condition(amount.condition(), any.get()),
                                    amount.units(),
                                    amount.place()))
                        .toList())));
  }

  /** Returns a context on a {@link #dated} model, perhaps with days, a choice and a filter. */
  public Context context() {
    int variable = random.nextInt(variables.size());
    return Context.of(dated(), random.nextBoolean() ? Days.ALWAYS : days(), null)
        .choosing(
            random.nextInt(3) > 0 ? List.of() : List.of(new Formula.In(variable, values(variable))))
        .where(filter())
        .using(pick(Algorithm.values()), random.nextBoolean());
  }
}

package dev.variscope.engine.question;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.DiskCache;
import dev.variscope.engine.control.Resources;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.query.Algorithm;
import dev.variscope.engine.query.PossibleValues;
import dev.variscope.engine.solve.method.Strategy;
import dev.variscope.engine.solve.network.Encoding;
import dev.variscope.engine.solve.plan.Plan;
import dev.variscope.engine.solve.plan.Planner;
import dev.variscope.engine.solve.plan.Request;
import dev.variscope.engine.solve.probe.Probe;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apiguardian.api.API;

/** The solvers of a context, as one question uses them. For one thread at a time. */
@API(status = INTERNAL)
public final class Inquiry {
  public final Context context;
  public final Model model;
  public final Planner planner;
  public final Cancellation cancellation;
  private final Planner ofSource;

  /** Takes the planner of the context's source. */
  public Inquiry(Planner ofSource, Context context, Cancellation cancellation) {
    this(
        ofSource,
        ofSource.suiting(context.model(), context.condition(), cancellation),
        context,
        cancellation);
  }

  private Inquiry(Planner ofSource, Planner planner, Context context, Cancellation cancellation) {
    this.ofSource = ofSource;
    this.planner = planner;
    this.context = context;
    this.cancellation = cancellation;
    model = context.model();
  }

  public Inquiry about(Context other) {
    return other.model().equals(model)
        ? new Inquiry(ofSource, planner, other, cancellation)
        : new Inquiry(ofSource, other, cancellation);
  }

  /** Returns this inquiry with another reason to stop. */
  public Inquiry until(Cancellation other) {
    return new Inquiry(ofSource, planner, context, other);
  }

  /** Returns an inquiry into a model that no engine has loaded. */
  public Inquiry into(Context other) {
    return new Inquiry(
        new Planner(
            other.source(),
            new Resources(planner.resources.limits(), DiskCache.NONE),
            cancellation),
        other,
        cancellation);
  }

  /** Returns the values that some product of the context has, for each of some variables. */
  public List<ValueSet> possible(List<Integer> variables) {
    return variables.isEmpty()
        ? List.of()
        : ask(new ListValues(context.using(Algorithm.AUTO, true), variables, false))
            .variables()
            .stream()
            .map(PossibleValues.OfVariable::possible)
            .toList();
  }

  /** Answers a question that this one needs. */
  public <R> R ask(Question<R> question) {
    return question.answer(about(question.context()));
  }

  /**
   * Returns a request for the products that satisfy a filter, in place of the context's condition.
   */
  public Request request(Formula filter) {
    return new Request(
        filter, Strategy.valueOf(context.algorithm().name()), context.usesSymmetry(), cancellation);
  }

  public Plan plan() {
    return planner.plan(request(context.condition()));
  }

  /** Plans the combinations of a scope, which a slice can answer. */
  public Plan planScope(List<Integer> scope, long listedRows) {
    return planner.planScope(request(context.condition()), scope, listedRows);
  }

  /** Returns a plan whose sums are these attributes. */
  public Plan planSums(Attribute... attributes) {
    return planner.planSums(
        request(context.condition()), Arrays.stream(attributes).map(Attribute::term).toList());
  }

  /** Returns whether some product satisfies a filter, in place of the context's condition. */
  public boolean exists(Formula filter) {
    return Check.verdict(this, filter, false).valid();
  }

  /** Returns the network of all rules, in which no value stands for a class. */
  public Encoding encoding() {
    return planner.encoded(cancellation).backends.reduction.full();
  }

  /**
   * Returns a solver for many small questions. Takes formulas that hold all the arithmetic that
   * will be asked about.
   */
  public Probe probe(Collection<Formula> formulas) {
    return new Probe(model, this::encoding, formulas, cancellation);
  }
}

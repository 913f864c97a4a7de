package dev.variscope.engine.question;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.solve.dnnf.Dnnf;
import dev.variscope.engine.solve.method.Backends;
import dev.variscope.engine.solve.method.Footprint;
import dev.variscope.engine.solve.symmetry.Detector;
import dev.variscope.engine.symmetry.Symmetries;
import java.time.Duration;

/** Finds the symmetries of a model: exactly if the time suffices, and else as a lower bound. */
public record FindSymmetries(Model model, Duration budget) implements Question<Symmetries> {
  @Override
  public Context context() {
    return Context.of(model);
  }

  @Override
  public Symmetries answer(Inquiry inquiry) {
    Account.hold(inquiry.cancellation, 2 * Footprint.ofEncoding(model));
    Cancellation timeUp = Cancellation.after(budget);
    Backends whole = inquiry.planner.encoded(inquiry.cancellation).backends;
    Dnnf form = whole.whole(true).compileJob.within(budget.dividedBy(2), inquiry.cancellation);
    return Detector.detect(model, whole.reduction, form, timeUp, inquiry.cancellation);
  }
}

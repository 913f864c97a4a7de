package dev.variscope.engine.question.cover;

import dev.variscope.engine.control.DeepStack;
import dev.variscope.engine.question.Context;
import dev.variscope.engine.question.Inquiry;
import dev.variscope.engine.question.Question;

/**
 * Finds the valid combinations that no design covers or that several do, and the designs that cover
 * none.
 */
public record Cover(Context context, Designs designs) implements Question<Covering> {
  @Override
  public Covering answer(Inquiry inquiry) {
    return DeepStack.call(2 * designs.scope().size(), () -> new Covering(inquiry, designs));
  }
}

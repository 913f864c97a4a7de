package dev.variscope.service.catalog;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.Resources;
import dev.variscope.engine.format.Models;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.query.Engine;
import java.util.ArrayList;
import java.util.List;

/** A source that has been read, with the one engine that all calls on it share. */
public record LoadedModel(List<String> warnings, Engine engine) {
  static LoadedModel load(Source source, Resources resources, Cancellation cancellation) {
    List<String> warnings = new ArrayList<>();
    Model model =
        ReadingCosts.chargedTo(
            cancellation, () -> Models.read(source.fileName(), source.content(), warnings::add));
    return new LoadedModel(List.copyOf(warnings), Engine.load(model, resources, cancellation));
  }
}

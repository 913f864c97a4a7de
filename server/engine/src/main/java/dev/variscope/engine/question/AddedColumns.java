package dev.variscope.engine.question;

import dev.variscope.engine.format.BillOfMaterials;
import dev.variscope.engine.format.input.Lookup;
import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.PartName;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.format.rules.FilterReader;
import dev.variscope.engine.model.Attribute;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import java.util.Collection;
import java.util.List;

/** Gives a context a variable for each defined number, part and position that a user names. */
final class AddedColumns {
  private AddedColumns() {}

  static Context ofNames(Context context, Collection<String> names) {
    Model model = context.model();
    Context wider = context;
    for (Attribute number : model.definedNumbers()) {
      if (!hasColumn(wider, number.name())
          && names.stream().anyMatch(name -> isNameOf(number, name, model))) {
        wider = wider.withColumn(number);
      }
    }
    for (String name : names) {
      wider = withPartColumn(wider, name, Place.of("scope"));
    }
    return wider;
  }

  /** A condition needs no column for a number, which it can calculate. */
  static Context ofCondition(Context context, String sourceName, String condition) {
    Context wider = context;
    if (context.parts() != null) {
      for (var name : FilterReader.partNames(Text.of(sourceName, condition)).entrySet()) {
        wider = withPartColumn(wider, name.getKey(), name.getValue());
      }
    }
    return wider;
  }

  private static boolean isNameOf(Attribute number, String name, Model model) {
    return Matching.variables(model, name).isEmpty()
        && number.equals(Lookup.attribute(model, name));
  }

  private static Context withPartColumn(Context context, String written, Place place) {
    BillOfMaterials parts = context.parts();
    PartName name = PartName.parse(written);
    if (parts == null || name == null || hasColumn(context, name.column())) {
      return context;
    }
    NamedLines lines = new NamedLines(parts, name, place);
    if (hasColumn(context, lines.name.column())) {
      return context;
    }
    List<Days> runs = lines.runs();
    boolean fitsPeriods = runs.stream().allMatch(run -> isWholePeriods(context, run));
    return (fitsPeriods ? context : context.cutAt(runs)).withColumn(lines, parts);
  }

  private static boolean hasColumn(Context context, String name) {
    return context.model().indexOf(name) >= 0;
  }

  private static boolean isWholePeriods(Context context, Days run) {
    return context.runsOf(context.periodsOf(run)).equals(List.of(run));
  }
}

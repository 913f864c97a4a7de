package dev.variscope.engine.question;

import dev.variscope.engine.export.FormulaWriter;
import dev.variscope.engine.format.BillOfMaterials;
import dev.variscope.engine.format.Expressions;
import dev.variscope.engine.format.PriceList;
import dev.variscope.engine.model.Days;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Model;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Puts a context into words, which are the user's own where there are any. */
final class ContextWording {
  private ContextWording() {}

  static Function<Formula, String> speller(Context context) {
    Model model = context.model();
    String text = context.filterText();
    Map<Formula, String> spellings =
        text.isEmpty() ? new HashMap<>() : Expressions.spellings(text, model);
    if (context.runs().size() > 1) {
      spellings.put(context.during(), "on a day " + Days.text(context.runs()));
    } else if (!context.days().isAlways()) {
      spellings.put(context.during(), context.days().asked());
    }
    return part ->
        spellings.containsKey(part) ? spellings.get(part) : FormulaWriter.write(model, part);
  }

  static Map<String, String> description(Context context) {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("on", context.days().asSpan());
    if (!context.choices().isEmpty()) {
      Formula choices = new Formula.And(List.copyOf(context.choices()));
      lines.put("choices", FormulaWriter.write(context.model(), choices));
    }
    lines.put("where", filter(context));
    PriceList prices = context.prices();
    if (prices != null) {
      lines.put("price list", prices.fileName());
    }
    BillOfMaterials parts = context.parts();
    if (parts != null && context.hasPartColumns()) {
      lines.put("parts list", parts.fileName());
    }
    lines.values().removeIf(String::isEmpty);
    return lines;
  }

  /** Returns the filter as the user wrote it or else in the rule language; empty for no filter. */
  static String filter(Context context) {
    if (context.filterText().isEmpty() && !Formula.TRUE.equals(context.filter())) {
      return FormulaWriter.write(context.model(), context.filter());
    }
    return context.filterText();
  }
}

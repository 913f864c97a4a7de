package dev.variscope.engine.question;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.format.BillOfMaterials;
import dev.variscope.engine.format.PriceList;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Rule;
import java.util.List;
import org.apiguardian.api.API;

/**
 * Identifies a context across processes. A page token is tied to the digest of this text, so the
 * text of a context must stay the same from release to release.
 */
@API(status = INTERNAL)
public final class ContextIdentity {
  private ContextIdentity() {}

  /** Returns a text that differs between any two contexts of one model whose answers can differ. */
  public static String of(Context context) {
    StringBuilder text = new StringBuilder(ContextWording.filter(context).strip());
    for (Formula.In choice : context.choices()) {
      text.append('\0').append(choice.variable()).append(choice.values());
    }
    List<Rule> rules = context.model().rules();
    for (Rule ofColumn : rules.subList(context.source().rules().size(), rules.size())) {
      text.append('\0').append(ofColumn.name());
    }
    PriceList prices = context.prices();
    if (prices != null || !(context.during() instanceof Formula.Constant)) {
      text.append('\0').append(context.days());
    }
    if (prices != null) {
      text.append('\0').append(prices.digest());
    }
    BillOfMaterials parts = context.parts();
    if (parts != null && context.hasPartColumns()) {
      text.append('\0').append(parts.digest());
    }
    return text.toString();
  }
}

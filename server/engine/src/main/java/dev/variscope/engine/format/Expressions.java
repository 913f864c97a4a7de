package dev.variscope.engine.format;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.format.rules.FilterReader;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/** Reads filters and requests, which have the grammar of a rule's condition. */
public final class Expressions {
  private Expressions() {}

  /**
   * Reads one condition on the variables of a model.
   *
   * @param sourceName names the text in messages, such as {@code --where}
   * @throws InputException at the first fault
   */
  public static Formula parse(String sourceName, String text, Model model) {
    ReadingCosts.holdTokens(text, 2 * Models.TOKEN_BYTES);
    return FilterReader.read(Text.of(sourceName, text), model);
  }

  /**
   * The conjuncts of a valid condition as the user wrote them, where one is a piece of the text.
   */
  @API(status = INTERNAL)
  public static Map<Formula, String> spellings(String text, Model model) {
    Map<Formula, String> spellings = new HashMap<>();
    List<String> pieces = new ArrayList<>(FilterReader.splitAtAnd(Text.of("", text)));
    pieces.add(text.strip());
    for (String piece : pieces) {
      List<Formula> conjuncts = Junction.conjuncts(parse("", piece, model));
      if (conjuncts.size() == 1) {
        spellings.putIfAbsent(conjuncts.get(0), piece);
      }
    }
    return spellings;
  }
}

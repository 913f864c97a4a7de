package dev.variscope.engine.format;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.format.input.Matching;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.format.rules.FilterReader;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Junction;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.ValueSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Reads filters and requests, which have the grammar of a rule's condition. */
public final class Expressions {
  private static final Pattern CHOICE =
      Pattern.compile("(\"[^\"]+\"|[^\\s=!<>]+)\\s*==?\\s*(\"[^\"]+\"|[\\p{L}\\p{N}_.]+)");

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
   * Reads an order. A part such as {@code cab = flat}, whose value the model lacks, allows nothing,
   * and goes to {@code retired} with its label.
   */
  @API(status = INTERNAL)
  public static Formula order(
      String sourceName, String text, Model model, BiConsumer<Formula, String> retired) {
    try {
      return parse(sourceName, text, model);
    } catch (InputException fault) {
      List<Formula> parts = new ArrayList<>();
      for (String piece : FilterReader.splitAtAnd(Text.of(sourceName, text))) {
        Matcher sides = CHOICE.matcher(piece);
        List<Integer> named =
            sides.matches() ? Matching.variables(model, sides.group(1)) : List.of();
        String label = named.size() == 1 ? sides.group(2).replace("\"", "") : "";
        boolean lacks =
            !label.isEmpty()
                && Matching.values(model.variable(named.get(0)).domain(), label).isEmpty()
                && Matching.variables(model, label).isEmpty();
        try {
          parts.add(
              lacks
                  ? new Formula.In(named.get(0), ValueSet.EMPTY)
                  : parse(sourceName, piece, model));
        } catch (InputException other) {
          throw fault;
        }
        // An operator that binds more loosely than "and" makes the whole text one part.
        Formula part = parts.get(parts.size() - 1);
        if (!piece.startsWith("(")
            && (part instanceof Formula.Or
                || part instanceof Formula.Implies
                || part instanceof Formula.Iff)) {
          throw fault;
        }
        if (lacks) {
          retired.accept(part, label);
        }
      }
      return new Formula.And(parts);
    }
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

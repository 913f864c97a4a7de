package dev.variscope.cli.output;

import dev.variscope.documents.Printable;
import dev.variscope.v1.ExplainResponse;
import java.util.List;
import java.util.stream.Stream;

/** Writes an explanation for people. */
public final class Conflict {
  private Conflict() {}

  public static void write(ExplainResponse why, Destination out) {
    StringBuilder text = new StringBuilder(why.getValid() ? "valid\n" : "invalid\n");
    boolean onlyRules = why.getChoicesCount() == 0;
    list(
        text,
        why.getRulesCount() == 0 ? "No product can have these choices:" : "These choices:",
        why.getChoicesList());
    list(
        text,
        onlyRules
            ? "The model has no product, because these rules conflict:"
            : "conflict with these rules:",
        why.getStepsList().stream()
            .map(
                step ->
                    Printable.of(step.getRule().getName() + " (" + step.getRule().getPlace() + ")")
                        + "\n"
                        + step.getRule().getText().indent(2)
                        + "  -- "
                        + step.getConclusion())
            .toList());
    list(
        text,
        "Note:",
        why.getStepsCount() > 0
            ? why.getNotesList()
            : Stream.concat(
                    why.getRulesList().stream()
                        .map(
                            rule ->
                                rule.getName() + " (" + rule.getPlace() + "): " + rule.getText()),
                    why.getNotesList().stream())
                .toList());
    // Were this the only conflict, giving up any one of its choices would do.
    String further = why.getChoicesToGiveUpCount() > 1 ? "There are further conflicts. " : "";
    list(text, further + "To make the request valid, give up:", why.getChoicesToGiveUpList());
    out.print(text.toString());
  }

  private static void list(StringBuilder text, String heading, List<String> items) {
    if (!items.isEmpty()) {
      text.append('\n').append(heading).append('\n');
      items.stream()
          .flatMap(String::lines)
          .forEach(line -> text.append("  ").append(Printable.of(line)).append('\n'));
    }
  }
}

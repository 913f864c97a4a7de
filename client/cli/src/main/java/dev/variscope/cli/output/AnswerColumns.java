package dev.variscope.cli.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Json;
import dev.variscope.documents.RepairTable;
import dev.variscope.documents.Table;
import dev.variscope.v1.Answer;
import dev.variscope.v1.AnswerHeader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is written of each answer to a table of requests. A witness and its attributes come last.
 */
public record AnswerColumns(
    AnswerHeader header, List<String> labelNames, boolean explains, boolean repairs) {
  public List<String> names() {
    List<String> names = new ArrayList<>(List.of("request", "result"));
    labelNames.forEach(name -> names.add(Table.beside(names, name)));
    adviceNames().forEach(name -> names.add(Table.beside(names, name)));
    header.getWitnessVariablesList().forEach(variable -> names.add(variable.getName()));
    header.getAttributesList().forEach(name -> names.add(Table.beside(names, name)));
    return names;
  }

  /** The cells before the witness. */
  public List<String> cells(long number, Answer answer, List<String> labels) {
    List<String> cells =
        new ArrayList<>(List.of(Long.toString(number), Entry.word(answer.getResult(), "RESULT_")));
    cells.addAll(labels);
    if (explains) {
      cells.add(answer.getReason());
    }
    if (repairs) {
      cells.addAll(RepairTable.cells(answer));
    }
    return cells;
  }

  private List<String> adviceNames() {
    return List.of("reason", "changes", "repair").subList(explains ? 0 : 1, repairs ? 3 : 1);
  }

  JsonObject json(long number, Answer answer, List<String> labels) {
    JsonObject json =
        Json.object("request", number, "result", Entry.word(answer.getResult(), "RESULT_"));
    if (!labels.isEmpty()) {
      JsonObject named = new JsonObject();
      IntStream.range(0, labels.size())
          .forEach(at -> named.addProperty(labelNames.get(at), labels.get(at)));
      json.add("labels", named);
    }
    if (!answer.getReason().isEmpty()) {
      json.addProperty("reason", answer.getReason());
    }
    if (repairs && !RepairTable.cells(answer).get(0).isEmpty()) {
      JsonArray changes = new JsonArray();
      answer
          .getRepair()
          .getChangesList()
          .forEach(
              change ->
                  changes.add(
                      Json.object(
                          "variable",
                          change.getVariable(),
                          "from",
                          change.getFrom(),
                          "to",
                          change.getTo())));
      json.addProperty("changes", changes.size());
      json.add("repair", changes);
    }
    if (answer.getAmountsCount() > 0) {
      json.add(
          "attributes",
          Json.object(
              IntStream.range(0, answer.getAmountsCount())
                  .boxed()
                  .flatMap(at -> Stream.of(header.getAttributes(at), answer.getAmounts(at)))
                  .toArray()));
    }
    return json;
  }

  /** The cells after the witness. */
  public List<String> amounts(Answer answer) {
    return answer.getAmountsCount() > 0
        ? answer.getAmountsList()
        : Collections.nCopies(header.getAttributesCount(), "");
  }
}

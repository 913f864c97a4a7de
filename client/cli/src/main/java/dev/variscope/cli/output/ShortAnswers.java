package dev.variscope.cli.output;

import com.google.gson.JsonObject;
import dev.variscope.documents.Fact;
import dev.variscope.documents.Format;
import dev.variscope.documents.Json;
import dev.variscope.documents.Page;
import dev.variscope.documents.Pages;
import dev.variscope.documents.Printable;
import dev.variscope.documents.Table;
import dev.variscope.documents.TableStyle;
import dev.variscope.v1.Amount;
import dev.variscope.v1.CheckResponse;
import dev.variscope.v1.Choice;
import dev.variscope.v1.CountCombinationsResponse;
import dev.variscope.v1.ModelVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes the short answers. As JSON each is one line, and so is valid JSON Lines too. */
public final class ShortAnswers {
  private ShortAnswers() {}

  /** The digits alone; in JSON a string, which no parser rounds. */
  public static void count(CountCombinationsResponse reply, Format format, Destination out) {
    ModelVersion model = reply.getModel();
    String count = reply.getCount();
    switch (format) {
      case TABLE, CSV -> out.print(count + "\n");
      case JSON, JSONL -> out.print(Json.write(Json.object("model", model, "count", count)) + "\n");
      case MD, XLSX, HTML ->
          Pages.write(
              new Page(
                  Fact.ofReply(model, reply.getVerdict(), List.of()),
                  Table.ofTexts("Count", List.of("count"), List.of(List.of(count)))),
              format,
              out);
    }
  }

  /** {@code valid} or {@code invalid}, and the witness if there is one. */
  public static void check(CheckResponse check, Format format, Destination out) {
    String result = check.getValid() ? "valid" : "invalid";
    List<String> names = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (Choice choice : check.getWitnessList()) {
      names.add(choice.getVariable());
      values.add(choice.getValue());
    }
    for (Amount amount : check.getAmountsList()) {
      names.add(Table.beside(names, amount.getAttribute()));
      values.add(amount.getValue());
    }
    if (!check.getDays().isEmpty()) {
      names.add(Table.beside(names, "days"));
      values.add(check.getDays());
    }
    switch (format) {
      case TABLE -> {
        out.print(result + "\n");
        if (!names.isEmpty()) {
          out.print("\n" + TableStyle.pairs("variable", names, "value", values));
        }
      }
      case CSV, MD, XLSX, HTML -> {
        names.add(0, "result");
        values.add(0, result);
        Pages.write(
            new Page(
                Fact.ofReply(check.getModel(), check.getVerdict(), List.of()),
                Table.ofTexts("Check", names, List.of(values))),
            format,
            out);
      }
      case JSON, JSONL -> {
        JsonObject json = Json.object("model", check.getModel(), "result", result);
        JsonObject witness = new JsonObject();
        check
            .getWitnessList()
            .forEach(choice -> witness.addProperty(choice.getVariable(), choice.getValue()));
        if (!witness.isEmpty()) {
          json.add("witness", witness);
        }
        if (check.getAmountsCount() > 0) {
          json.add(
              "attributes",
              Json.object(
                  check.getAmountsList().stream()
                      .flatMap(amount -> Stream.of(amount.getAttribute(), amount.getValue()))
                      .toArray()));
        }
        if (!check.getDays().isEmpty()) {
          json.addProperty("days", check.getDays());
        }
        out.print(Json.write(json) + "\n");
      }
    }
  }

  /** The version that a push made, in the form in which other commands take it. */
  public static void pushed(ModelVersion version, Format format, Destination out) {
    switch (format) {
      case TABLE, CSV -> out.print(Printable.of(version.getReference()) + "\n");
      case JSON, JSONL -> out.print(Json.write(Json.object("model", version)) + "\n");
      case MD, XLSX, HTML ->
          table(
              version,
              Table.ofTexts("Version", List.of("model"), List.of(List.of(version.getReference()))),
              format,
              out);
    }
  }

  static void table(ModelVersion version, Table table, Format format, Destination out) {
    Pages.write(new Page(Fact.about("model", version), table), format, out);
  }
}

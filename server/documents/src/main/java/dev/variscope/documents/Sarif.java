package dev.variscope.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.variscope.v1.Finding;
import dev.variscope.v1.Rule;
import dev.variscope.v1.Severity;
import java.net.URLEncoder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Findings in SARIF 2.1.0, which code hosts show in a pull request. */
public final class Sarif {
  private static final Pattern PLACE =
      Pattern.compile("(?s)(.*?)(?::(\\d{1,9})(?::\\d+)?|:[^:/\\\\]*![A-Z]+\\d+)?");

  private Sarif() {}

  public static String of(List<Finding> findings) {
    JsonArray results = new JsonArray();
    for (Finding finding : findings) {
      JsonArray related = new JsonArray();
      for (Rule rule : finding.getRulesList()) {
        JsonObject cause = location(rule.getPlace());
        cause.addProperty("id", related.size());
        cause.add("message", message(rule.getName()));
        related.add(cause);
      }

      results.add(
          Json.object(
              "ruleId",
              Entry.word(finding.getKind(), "KIND_"),
              "level",
              finding.getSeverity() == Severity.SEVERITY_ERROR ? "error" : "warning",
              "message",
              message(finding.getSubject() + ": " + finding.getDetail()),
              "locations",
              array(location(finding.getPlaces(0))),
              "relatedLocations",
              related));
    }
    return Json.write(
            Json.object(
                "version",
                "2.1.0",
                "runs",
                array(
                    Json.object(
                        "tool",
                        Json.object("driver", Json.object("name", "Variscope")),
                        "results",
                        results))))
        + "\n";
  }

  /** Brackets would start a link, and braces a placeholder. */
  private static JsonObject message(String text) {
    return Json.object(
        "text", text.replaceAll("[\\[\\]\\\\]", "\\\\$0").replaceAll("[{}]", "$0$0"));
  }

  private static JsonArray array(JsonObject item) {
    JsonArray array = new JsonArray();
    array.add(item);
    return array;
  }

  private static JsonObject location(String place) {
    Matcher parts = PLACE.matcher(place);
    String file = parts.matches() ? parts.group(1) : place;
    String uri =
        URLEncoder.encode(file.replace('\\', '/'), UTF_8).replace("+", "%20").replace("%2F", "/");
    return Json.object(
        "physicalLocation",
        Json.object(
            "artifactLocation",
            Json.object("uri", uri),
            "region",
            Json.object(
                "startLine", parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2)))));
  }
}

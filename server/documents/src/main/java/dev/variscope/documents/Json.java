package dev.variscope.documents;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.variscope.v1.ModelVersion;
import java.util.List;

/** Entries as Gson's trees, and those as text that is safe on a terminal. */
public final class Json {
  private Json() {}

  /** JSON on one line. */
  public static String write(JsonElement json) {
    return Printable.of(json.toString());
  }

  public static String quote(String text) {
    return write(new JsonPrimitive(text));
  }

  /** An object of names and values in turn. */
  public static JsonObject object(Object... members) {
    JsonObject object = new JsonObject();
    for (int at = 0; at < members.length; at += 2) {
      object.add((String) members[at], of(members[at + 1]));
    }
    return object;
  }

  /** A text, number, truth, list or version. Of a file's version there is only the digest. */
  public static JsonElement of(Object data) {
    if (data instanceof JsonElement json) {
      return json;
    }
    if (data instanceof List<?> items) {
      JsonArray array = new JsonArray();
      items.forEach(item -> array.add(of(item)));
      return array;
    }
    if (data instanceof ModelVersion version) {
      return version.getName().isEmpty()
          ? object("digest", version.getDigest())
          : object(
              "name",
              version.getName(),
              "version",
              version.getVersion(),
              "digest",
              version.getDigest());
    }
    return data instanceof Number number
        ? new JsonPrimitive(number)
        : data instanceof Boolean truth
            ? new JsonPrimitive(truth)
            : new JsonPrimitive((String) data);
  }

  /** An object that is left open for further members. */
  public static String open(JsonObject members) {
    String text = write(members);
    return text.substring(0, text.length() - 1) + (members.isEmpty() ? "" : ",");
  }
}

package dev.variscope.engine.format.uvl;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.input.Limits;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.format.input.Source;
import dev.variscope.engine.format.input.Text;
import dev.variscope.engine.format.input.Zip;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a UVL file, or a zip file of one followed by those that it imports. No path is ever opened.
 */
public final class UvlReader {
  /** The keywords that start a section, in the order of the grammar. */
  public static final List<String> SECTIONS =
      List.of("namespace", "include", "imports", "features", "constraints");

  private final String folder;
  private final @Nullable Zip zip;
  private final Diagnostics diagnostics;
  private final Map<String, Composition.Part> parts = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  private UvlReader(String name, @Nullable Zip zip, Diagnostics diagnostics) {
    folder = folderOf(name);
    this.zip = zip;
    this.diagnostics = diagnostics;
  }

  public static boolean recognises(Zip zip) {
    return !zip.names().isEmpty() && zip.names().get(0).endsWith(".uvl");
  }

  public static Model read(Text text, Diagnostics diagnostics) {
    return model(new UvlReader(text.name(), null, diagnostics).part("", text), diagnostics);
  }

  public static Model read(Source source, Diagnostics diagnostics) {
    Zip zip = source.zip();
    UvlReader reader = new UvlReader(source.name(), zip, diagnostics);
    String main = zip.names().get(0);
    Composition.Part whole = reader.part(main, reader.text(zip, main, source.name()));
    for (String name : zip.names()) {
      if (!reader.parts.containsKey(name.toLowerCase(Locale.ROOT))) {
        throw new InputException(
            Place.of(source.name()),
            "the zip file holds %s, which %s does not import; the model itself must come first"
                .formatted(quote(name), quote(main)));
      }
    }
    return model(whole, diagnostics);
  }

  private static Model model(Composition.Part main, Diagnostics diagnostics) {
    Composition whole = new Composition(main, diagnostics);
    new Constraints(whole, diagnostics).addAll();
    whole.attributes.addToTree(diagnostics);
    return whole.tree.toModel(diagnostics);
  }

  private Text text(Zip from, String entry, String name) {
    Text text = Text.decode(name, from.unpack(entry), diagnostics);
    ReadingCosts.holdTokens(text.content(), 80);
    return text;
  }

  private Composition.Part part(String path, Text text) {
    UvlFile file = new UvlFile(text, diagnostics);
    Map<String, Composition.Part> imported = new HashMap<>();
    String key = path.toLowerCase(Locale.ROOT);
    open.add(key);
    file.imports.forEach(
        (alias, other) ->
            imported.put(alias, imported(folderOf(path) + other.path(), other.place())));
    open.remove(key);
    Composition.Part part = new Composition.Part(file, imported);
    parts.put(key, part);
    return part;
  }

  private Composition.Part imported(String path, Place place) {
    String key = path.toLowerCase(Locale.ROOT);
    if (open.contains(key)) {
      throw new InputException(
          place, quote(path) + " imports itself, directly or through other files");
    }
    if (zip == null || !zip.has(path)) {
      throw new InputException(
          place,
          "the imported file "
              + quote(path)
              + " did not come with the model; the command and the Java client send it if it lies in the model's folder or below");
    }
    Limits.checkDepth(open.size(), place);
    Composition.Part known = parts.get(key);
    return known != null ? known : part(path, text(zip, path, folder + path));
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }
}

package dev.variscope.client;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs a UVL model with the files that it imports, since a server never opens a path. It takes
 * files from the model's folder and below, and leaves any complaint about a missing one to the
 * server.
 */
final class UvlImports {
  /** The imports come before the features, so this is far more than they need. */
  private static final int START_BYTES = 1 << 20;

  private static final String NAME = "\"[^\"\\n]*+\"|[^\\s.\"/]++";
  private static final Pattern PATH =
      Pattern.compile("\\s++((?:" + NAME + ")(?:\\s*+\\.\\s*+(?:" + NAME + ")){0,100})");
  private static final Pattern COMMENT =
      Pattern.compile("(\"[^\"\\n]*+\")|//[^\\n]*+|(?s:/\\*.*?\\*/)");

  private final Path folder;
  private final Map<String, Path> files = new LinkedHashMap<>();

  private UvlImports(Path folder) {
    this.folder = folder;
  }

  /**
   * The file itself, or if it imports others a zip file of them all. Equal files give equal bytes.
   */
  static InputStream open(Path file) throws IOException {
    if (!Files.isRegularFile(file) || imports(file).isEmpty()) {
      return Files.newInputStream(file);
    }
    UvlImports model = new UvlImports(file.toAbsolutePath().resolveSibling(".").toRealPath());
    String name = String.valueOf(file.getFileName());
    model.add(name.endsWith(".uvl") ? name : name + ".uvl", file);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, Path> part : model.files.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTimeLocal(LocalDate.of(2000, 1, 1).atStartOfDay());
        zip.putNextEntry(entry);
        Files.copy(part.getValue(), zip);
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private void add(String name, Path file) throws IOException {
    files.put(name, file);
    for (String path : imports(file)) {
      String entry = name.substring(0, name.lastIndexOf('/') + 1) + path;
      if (!files.containsKey(entry) && isInFolder(entry)) {
        add(entry, folder.resolve(entry));
      }
    }
  }

  private boolean isInFolder(String entry) throws IOException {
    return entry.indexOf(0) < 0
        && entry.length() < 1000
        && Files.isRegularFile(folder.resolve(entry))
        && folder.resolve(entry).toRealPath().startsWith(folder);
  }

  private static List<String> imports(Path file) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(START_BYTES);
    }
    String text =
        new String(
            start,
            start.length > 1 && start[0] + start[1] == -3
                ? StandardCharsets.UTF_16
                : StandardCharsets.UTF_8);
    List<String> paths = new ArrayList<>();
    boolean inSection = false;
    for (String line :
        text.contains("imports")
            ? COMMENT.matcher(text.replace("\uFEFF", "")).replaceAll("$1").lines().toList()
            : List.<String>of()) {
      Matcher path = PATH.matcher(line);
      if (!line.isBlank() && !Character.isWhitespace(line.charAt(0))) {
        inSection = line.strip().equals("imports");
      } else if (inSection && path.lookingAt()) {
        paths.add(
            Pattern.compile(NAME)
                    .matcher(path.group(1))
                    .results()
                    .map(name -> name.group().replace("\"", ""))
                    .collect(Collectors.joining("/"))
                + ".uvl");
      }
    }
    return paths;
  }
}

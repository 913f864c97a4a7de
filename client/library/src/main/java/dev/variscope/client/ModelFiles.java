package dev.variscope.client;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Packs a model with the files that it includes or imports, since a server never opens a path. Any
 * complaint about a missing one is left to the server.
 */
final class ModelFiles {
  private static final Pattern INCLUDE =
      Pattern.compile("(?m)^[\\h\\uFEFF]*+include\\h*+\"([^\"\\n\\r]++)\"");
  private static final Pattern INCLUDABLE = Pattern.compile("(?is).*\\.(vs|xls[xm])");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?is).*\\.(uvl|xml|cnf|dimacs|xls[xm]|gz|xz|lzma|zip)");

  /** The imports come before the features, so this is far more than they need. */
  private static final int START_BYTES = 1 << 20;

  private static final String NAME = "\"[^\"\\n]*+\"|[^\\s.\"/]++";
  private static final Pattern PATH =
      Pattern.compile("\\s++((?:" + NAME + ")(?:\\s*+\\.\\s*+(?:" + NAME + ")){0,100})");
  private static final Pattern COMMENT =
      Pattern.compile("(\"[^\"\\n]*+\")|//[^\\n]*+|(?s:/\\*.*?\\*/)");

  /** The main file, and then all that are named. Those that cannot be sent have null. */
  private final Map<Path, @Nullable Path> files = new LinkedHashMap<>();

  private final Path main;
  private final String extension;

  ModelFiles(Path file) throws IOException {
    main = file.toAbsolutePath().normalize();
    files.put(main, file);
    if (Files.isRegularFile(file)) {
      addImports(main, file);
    }
    extension = files.size() > 1 ? ".uvl" : ".vs";
    if (files.size() == 1 && Files.isRegularFile(file)) {
      addIncludes();
    }
  }

  List<Path> all() {
    return List.copyOf(files.keySet());
  }

  /**
   * The file itself, or if it imports others a zip file of them all. Equal files give equal bytes.
   */
  InputStream open() throws IOException {
    if (files.size() == 1) {
      return Files.newInputStream(Objects.requireNonNull(files.get(main)));
    }
    Path root = main.resolve("..").normalize();
    for (Path path : files.keySet()) {
      while (files.get(path) != null && !path.startsWith(root)) {
        root = root.resolve("..").normalize();
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<Path, @Nullable Path> part : files.entrySet()) {
        if (part.getValue() != null) {
          String name = root.relativize(part.getKey()).toString().replace(File.separatorChar, '/');
          ZipEntry entry =
              new ZipEntry(
                  part.getKey().equals(main) && !name.endsWith(extension)
                      ? name + extension
                      : name);
          entry.setTimeLocal(LocalDate.of(2000, 1, 1).atStartOfDay());
          zip.putNextEntry(entry);
          Files.copy(part.getValue(), zip);
        }
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  /** Takes UVL files from the model's folder and below. */
  private void addImports(Path name, Path file) throws IOException {
    for (String path : imports(file)) {
      Path next = beside(name, path);
      if (next != null && !files.containsKey(next)) {
        boolean sent =
            Files.isRegularFile(next)
                && next.toRealPath().startsWith(main.resolveSibling(".").toRealPath());
        files.put(next, sent ? next : null);
        if (sent) {
          addImports(next, next);
        }
      }
    }
  }

  /** Takes model files from anywhere, but no link to another kind of file. */
  private void addIncludes() throws IOException {
    Deque<Path> open = new ArrayDeque<>(List.of(main));
    for (Path file = open.poll(); file != null; file = open.poll()) {
      String text =
          OTHER_FORMAT.matcher(file.toString()).matches()
              ? ""
              : text(Objects.requireNonNull(files.get(file)), Integer.MAX_VALUE / 8);
      for (Matcher include = INCLUDE.matcher(text.contains("include") ? text : "");
          include.find(); ) {
        Path next = beside(file, include.group(1).replace('\\', '/'));
        if (next != null && !files.containsKey(next)) {
          boolean sent =
              INCLUDABLE.matcher(next.toString()).matches()
                  && Files.isRegularFile(next)
                  && INCLUDABLE.matcher(next.toRealPath().toString()).matches();
          files.put(next, sent ? next : null);
          open.addAll(sent ? List.of(next) : List.of());
        }
      }
    }
  }

  private static @Nullable Path beside(Path file, String path) {
    try {
      return Path.of(path).getRoot() != null ? null : file.resolveSibling(path).normalize();
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private static String text(Path file, int mostBytes) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(mostBytes);
    }
    String text =
        new String(
            start,
            start.length > 1 && start[0] + start[1] == -3
                ? StandardCharsets.UTF_16
                : StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : new String(start, Charset.forName("windows-1252"));
  }

  private static List<String> imports(Path file) throws IOException {
    String text = text(file, START_BYTES);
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

package dev.variscope.cli.input;

import dev.variscope.cli.session.Failure;
import dev.variscope.service.admission.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads keys and tokens. No message quotes what a file holds. */
public final class Secrets {
  private static final int SHORTEST_TOKEN = 16;

  private Secrets() {}

  public static String text(String file) {
    return InputFiles.text(file, warning -> {});
  }

  /** The path of a PEM file that has a block of this kind. */
  public static Path pem(String file, String kind) {
    if (!text(file).contains("-----BEGIN " + kind + "-----")) {
      throw Failure.badInput(
          file
              + ": there is no \"BEGIN "
              + kind
              + "\" in this file"
              + (kind.endsWith("KEY")
                  ? "; 'openssl pkcs8 -topk8 -nocrypt' converts other keys"
                  : ""));
    }
    return Path.of(file);
  }

  /**
   * The tokens of a file, whose lines read {@code read TOKEN} or {@code write TOKEN}, and of two
   * lists.
   */
  public static Tokens tokens(
      @Nullable String file, @Nullable String readList, @Nullable String writeList) {
    Map<String, List<String>> byAccess =
        Map.of(
            "read", split(readList, "--read-tokens"), "write", split(writeList, "--write-tokens"));
    List<String> lines = file == null ? List.of() : text(file).lines().map(String::strip).toList();
    boolean any = false;
    for (int at = 0; at < lines.size(); at++) {
      if (!lines.get(at).isEmpty() && !lines.get(at).startsWith("#")) {
        String[] words = lines.get(at).split("\\s+", -1);
        List<String> tokens = byAccess.get(words[0].toLowerCase(Locale.ROOT));
        if (tokens == null || words.length != 2) {
          throw Failure.badInput(
              file + ":" + (at + 1) + ": expected \"read TOKEN\" or \"write TOKEN\"");
        }
        tokens.add(checked(words[1], file + ":" + (at + 1)));
        any = true;
      }
    }
    // An empty file must not leave the server open.
    if (file != null && !any) {
      throw Failure.badInput(file + ": there is no token in this file");
    }
    return new Tokens(
        Objects.requireNonNull(byAccess.get("read")),
        Objects.requireNonNull(byAccess.get("write")));
  }

  private static List<String> split(@Nullable String list, String flag) {
    Stream<String> tokens = list == null ? Stream.of() : Stream.of(list.split(",", -1));
    return tokens
        .map(token -> checked(token.strip(), flag))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String checked(String token, String place) {
    if (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+")) {
      throw Failure.badInput(
          place
              + ": a token has at least "
              + SHORTEST_TOKEN
              + " printable ASCII characters, and no spaces");
    }
    return token;
  }
}

package dev.variscope.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.variscope.documents.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.StringJoiner;

/** The surroundings of a command: its streams, what is behind them, and the environment. */
public record Terminal(
    OutputStream out,
    PrintStream err,
    boolean outIsTerminal,
    boolean errIsTerminal,
    Map<String, String> environment) {

  /** Java 17 cannot tell which stream is a terminal, so the launcher does. */
  public static Terminal system() {
    return new Terminal(
        // System.out would swallow a failed write.
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Boolean.getBoolean("variscope.terminal.out"),
        Boolean.getBoolean("variscope.terminal.err"),
        System.getenv());
  }

  /** Writes a short text of our own to standard output. */
  public void print(String text) {
    new PrintStream(out, true, UTF_8).print(text);
  }

  /** Tells the user something that is not a result. The message may quote a model. */
  public void say(String message) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    for (String line : message.split("\r?\n", -1)) {
      lines.add(Printable.of(line.replace('\t', ' ')));
    }
    err.print(lines);
  }
}

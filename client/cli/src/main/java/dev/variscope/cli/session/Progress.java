package dev.variscope.cli.session;

import dev.variscope.documents.Fact;
import dev.variscope.v1.Note;
import dev.variscope.v1.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** A line on standard error that says what a long command is doing. Only a terminal shows it. */
public final class Progress implements AutoCloseable {
  private static final long DELAY_MILLIS = 1000;
  private static final long PERIOD_MILLIS = 250;
  private static final String ERASE_LINE = "\r\u001b[K";

  private final Terminal terminal;
  private final boolean answerGoesToFile;
  private final long start = System.nanoTime();
  private @Nullable Timer timer;
  private volatile String activity = "starting";
  private volatile long rows;
  private volatile String total = "";
  private boolean drawn;
  private final Set<String> told = new HashSet<>();

  public Progress(Terminal terminal, boolean answerGoesToFile) {
    this.terminal = terminal;
    this.answerGoesToFile = answerGoesToFile;
    if (terminal.errIsTerminal() && !"dumb".equals(terminal.environment().get("TERM"))) {
      timer = new Timer("variscope-progress", true);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          DELAY_MILLIS,
          PERIOD_MILLIS);
    }
  }

  public void show(String activity) {
    this.activity = activity;
  }

  /** The number of rows to come, in decimal, or empty if that is not known. */
  public void expect(String total) {
    // More digits would wrap the line, and such a listing has no end in sight anyway.
    this.total = total.length() <= 15 ? total : "";
  }

  public void rows(long rows) {
    this.rows = rows;
  }

  /** Gives way to the answer, unless that goes to a file: a pipe may end on this terminal too. */
  public synchronized void beforeAnswer() {
    if (timer != null && !answerGoesToFile && !Files.isRegularFile(Path.of("/dev/stdout"))) {
      close();
    }
  }

  /** Writes a message that stays. */
  public synchronized void say(String message) {
    erase();
    terminal.say(message);
  }

  public void note(String note) {
    say("note: " + note);
  }

  public void warn(String warning) {
    say("warning: " + warning);
  }

  /**
   * Shows those notes of a reply that have not been shown yet, each with the flag that it is about.
   */
  public void tell(Verdict verdict) {
    tell(verdict, true);
  }

  /** Shows the new notes of a reply, and their flags only if the command has them. */
  public void tell(Verdict verdict, boolean withFlags) {
    for (Note note : verdict.getNotesList()) {
      if (told.add(note.getText())) {
        say(
            Fact.label(note)
                + ": "
                + note.getText()
                + Failure.flagOf(note.getField())
                    .filter(flag -> withFlags)
                    .map(flag -> " (see " + flag + ")")
                    .orElse(
                        note.getField().equals("query") ? "; 'variscope explain' says why" : ""));
      }
    }
  }

  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  @Override
  public synchronized void close() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
    erase();
  }

  private synchronized void draw() {
    if (timer == null) {
      return;
    }
    String of = total.isEmpty() ? "" : String.format(Locale.ROOT, " of %,d", Long.valueOf(total));
    String done = rows == 0 ? "" : String.format(Locale.ROOT, ": %,d%s rows", rows, of);
    terminal.err().printf(Locale.ROOT, "%s%s%s (%.0f s)", ERASE_LINE, activity, done, seconds());
    drawn = true;
  }

  private void erase() {
    if (drawn) {
      terminal.err().print(ERASE_LINE);
      drawn = false;
    }
  }
}

package dev.variscope.cli.session;

import dev.variscope.client.VariscopeException;
import dev.variscope.documents.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * A model file that is read again when it has changed. While it has an error, its last good version
 * stands.
 */
public final class WatchedFile {
  private final Session session;
  private final String file;
  private String stamp;
  private String reference;
  private String problem = "";

  public WatchedFile(Session session, String file) {
    this.session = session;
    this.file = file;
    stamp = stamp();
    reference = session.upload("", Path.of(""), file).getReference();
  }

  private String stamp() {
    try {
      return Files.getLastModifiedTime(Path.of(file)) + " " + Files.size(Path.of(file));
    } catch (IOException | InvalidPathException e) {
      return "";
    }
  }

  public synchronized String reference() {
    return reference;
  }

  /** The version to show and what is wrong with the file now, as JSON. */
  public synchronized String state() {
    String now = stamp();
    if (!now.equals(stamp)) {
      stamp = now;
      try {
        reference = session.client().upload("", file, Path.of(file)).getModel().getReference();
        problem = "";
      } catch (VariscopeException e) {
        problem = String.valueOf(e.getMessage());
      } catch (IOException e) {
        problem = String.valueOf(Failure.badFile(file, e).getMessage());
      }
    }
    return Json.write(Json.object("model", reference, "problem", problem));
  }
}

package dev.variscope.engine.question;

/** A warning or a remark about a whole answer, as a sentence for people. */
public record Note(boolean isWarning, String text, Setting about) {
  /** The part of a question that a note is about, which the user may want to change. */
  public enum Setting {
    NONE,
    DAYS,
    ALGORITHM,
    SYMMETRY
  }

  public static Note warning(String text) {
    return new Note(true, text, Setting.NONE);
  }

  public static Note remark(String text) {
    return new Note(false, text, Setting.NONE);
  }
}

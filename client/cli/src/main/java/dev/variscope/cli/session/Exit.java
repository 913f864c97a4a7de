package dev.variscope.cli.session;

import dev.variscope.v1.Outcome;

/** The exit codes. */
public final class Exit {
  public static final int DONE = 0;
  public static final int NEGATIVE_FINDING = 1;
  public static final int BAD_INPUT = 2;
  public static final int UNFINISHED = 3;

  private Exit() {}

  /** Returns the exit code of an outcome. */
  public static int of(Outcome outcome) {
    return switch (outcome) {
      case OUTCOME_OK -> DONE;
      case OUTCOME_NEGATIVE -> NEGATIVE_FINDING;
      case OUTCOME_UNFINISHED -> UNFINISHED;
      case OUTCOME_UNSPECIFIED, UNRECOGNIZED ->
          throw new Failure(
              UNFINISHED,
              "the server gives no verdict that this command knows; use the same release on both sides",
              null);
    };
  }
}

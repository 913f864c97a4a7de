package dev.variscope.engine.compile;

/** Who wants the result of a {@link Task}. */
public enum Demand {
  /** Nobody. The task pauses, and is dropped unless someone asks again soon. */
  NONE,
  /** Nobody yet, but a caller is expected. */
  BACKGROUND,
  /** A caller. */
  WAITED
}

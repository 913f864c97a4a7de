package dev.variscope.engine.compile;

import dev.variscope.engine.control.MemoryPool;

/** What the engines of a process share. */
public record Resources(Limits limits, CompileCache cache, Scheduler scheduler) {
  private static final Scheduler SHARED =
      new Scheduler(
          MemoryPool.unlimited(), Math.max(2, Runtime.getRuntime().availableProcessors() / 2));

  /** For engines that share only the cores. */
  public Resources(Limits limits, CompileCache cache) {
    this(limits, cache, SHARED);
  }
}

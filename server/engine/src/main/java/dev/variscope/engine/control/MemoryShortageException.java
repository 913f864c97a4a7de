package dev.variscope.engine.control;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Other work holds the memory that this work needs. Unlike a {@link BudgetException}, that passes.
 */
@API(status = INTERNAL)
public final class MemoryShortageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MemoryShortageException() {
    super("other work holds the memory that this needs");
  }
}

package dev.variscope.engine.diagram;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** Rows that are pulled one at a time. For one thread at a time. */
@API(status = STABLE)
public interface Cursor {
  /** Moves to the next row; false at the end. */
  boolean next();

  /** A value for each column. The array is reused and must not be changed. */
  int[] row();

  /** The columns before this one are as in the row before; 0 on the first row. */
  int changedFrom();

  /**
   * May move on, within the rows that differ from the current one only by consecutive values of the
   * last column.
   */
  @API(status = INTERNAL)
  default void skipRun() {}
}

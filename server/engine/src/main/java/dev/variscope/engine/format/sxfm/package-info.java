/** Reads the Simple XML Feature Model format of SPLOT. Uses {@code features} and {@code input}. */
@NullMarked
package dev.variscope.engine.format.sxfm;

import org.jspecify.annotations.NullMarked;

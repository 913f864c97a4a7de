/** Measures time and memory, and runs other programs. May use {@code report}. */
@NullMarked
package dev.variscope.bench.measure;

import org.jspecify.annotations.NullMarked;

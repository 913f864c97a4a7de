/**
 * What every call from the network passes: its token is checked, its work and memory are counted,
 * and its end is recorded. May use {@code call}.
 */
@NullMarked
package dev.variscope.service.admission;

import org.jspecify.annotations.NullMarked;

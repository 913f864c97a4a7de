/** The stable result of {@code solve.symmetry}. */
@API(status = STABLE)
@NullMarked
package dev.variscope.engine.symmetry;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

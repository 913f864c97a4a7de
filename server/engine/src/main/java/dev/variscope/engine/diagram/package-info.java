/** The stable cursor over rows. The diagrams themselves are in {@code solve.diagram}. */
@API(status = STABLE)
@NullMarked
package dev.variscope.engine.diagram;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

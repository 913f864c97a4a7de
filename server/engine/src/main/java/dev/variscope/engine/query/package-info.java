/** The engine's only door, {@link Engine#ask}, and the results of the basic questions. */
@API(status = STABLE)
@NullMarked
package dev.variscope.engine.query;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

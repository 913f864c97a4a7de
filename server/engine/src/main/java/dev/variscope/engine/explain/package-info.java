/** The stable result of {@code question.explain}. */
@API(status = STABLE)
@NullMarked
package dev.variscope.engine.explain;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

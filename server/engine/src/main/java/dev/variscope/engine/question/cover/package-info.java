/** Holds designs against the valid combinations of a scope. */
@NullMarked
@API(status = STABLE)
package dev.variscope.engine.question.cover;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

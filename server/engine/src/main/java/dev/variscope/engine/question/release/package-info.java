/** Compares two versions of a model as wholes. */
@NullMarked
@API(status = STABLE)
package dev.variscope.engine.question.release;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

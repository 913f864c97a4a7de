/** Compares two versions of a model as wholes. */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.release;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

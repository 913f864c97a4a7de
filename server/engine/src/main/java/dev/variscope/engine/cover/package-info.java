/** Holds designs against the valid combinations of a scope. Uses a plan and diagrams. */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.cover;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Finds the values, rules and rows of a model that have no effect. */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.lint;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

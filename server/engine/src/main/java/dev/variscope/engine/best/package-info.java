/** The products and combinations with the least sums, and the nearest valid order. */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.best;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

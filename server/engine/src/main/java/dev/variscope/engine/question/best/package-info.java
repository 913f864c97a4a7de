/** The products and combinations with the least sums, and the nearest valid order. */
@NullMarked
@API(status = STABLE)
package dev.variscope.engine.question.best;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

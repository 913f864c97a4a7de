/**
 * Least sums, and answers under bounds on sums that are too long to encode. Uses {@code method}.
 */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.solve.sums;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

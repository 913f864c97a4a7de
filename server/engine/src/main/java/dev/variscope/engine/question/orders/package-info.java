/** Checks the orders of a book, each with its reason and its repair. */
@API(status = STABLE)
@NullMarked
package dev.variscope.engine.question.orders;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Products that together cover combinations, or that are drawn at random. */
@NullMarked
@API(status = STABLE)
package dev.variscope.engine.question.sample;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

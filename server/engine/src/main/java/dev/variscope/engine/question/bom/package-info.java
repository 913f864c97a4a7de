/** Holds a bill of materials against the products. */
@NullMarked
@API(status = STABLE)
package dev.variscope.engine.question.bom;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

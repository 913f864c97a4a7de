/**
 * The back ends of a model, and the two ways to answer on one: by SAT, and on its compiled model.
 */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.solve.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

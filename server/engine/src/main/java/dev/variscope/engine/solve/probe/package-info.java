/** Solvers for thousands of small questions about one model. They need no compiled model. */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.solve.probe;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

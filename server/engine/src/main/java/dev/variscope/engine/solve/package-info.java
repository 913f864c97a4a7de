/** How answers are found: encodings, solvers, compilers, and the plan that chooses among them. */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/**
 * The model as solvers see it: numbered finite-domain variables, clauses and tables, with
 * propagation over them. Uses the model alone.
 */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.network;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/**
 * Who compiles what, when, in how much memory, and the cache of the results. Uses the network and
 * the compilers.
 */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.compile;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

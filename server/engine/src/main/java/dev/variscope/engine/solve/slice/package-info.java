/**
 * Makes a smaller network with the same combinations on some variables, by eliminating the others.
 * Uses the network.
 */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.solve.slice;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

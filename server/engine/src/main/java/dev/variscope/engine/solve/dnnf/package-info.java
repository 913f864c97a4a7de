/**
 * Compiles a network to a decision-DNNF over its finite domains, and counts, checks and projects
 * that form. Uses the network and the diagram.
 */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.dnnf;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Answers by SAT: the CNF of a network, Sat4j behind one class, and two ways to list with it. */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.sat;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Turns a model's rules into a network, and simplifies it. Uses the model and the network. */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.encode;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

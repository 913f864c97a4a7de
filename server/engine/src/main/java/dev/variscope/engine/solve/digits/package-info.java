/**
 * Wide numeric variables as binary digits, so that arithmetic on them compiles: the rewritten
 * model, and the way back. Uses {@code method}.
 */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.digits;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Sets of combinations: reduced multi-valued decision diagrams, and cursors over rows. */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.diagram;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Few products that together have every wanted combination. */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.sample;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Writes models and their compiled models for other tools and for people. */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.export;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

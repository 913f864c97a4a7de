/** Holds a bill of materials against the products. */
@NullMarked
@API(status = INTERNAL)
package dev.variscope.engine.bom;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/**
 * Finds the values that can be swapped in every product, and reduces an encoding to one value of
 * each class. The method follows Xu et al., "An Experience Report on the Optimization of the
 * Product Configuration System of Renault", with whole classes in place of single swaps.
 */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.symmetry;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Says why a context has no product: by a minimal conflict, and by a chain of deductions. */
@API(status = STABLE)
@NullMarked
package dev.variscope.engine.question.explain;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

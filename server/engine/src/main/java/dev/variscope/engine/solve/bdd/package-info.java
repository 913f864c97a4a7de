/**
 * Compiles a network to a BDD on LogicNG's kernel, with the ordering heuristics of Narodytska and
 * Walsh, "Constraint and Variable Ordering Heuristics for Compiling Configuration Problems". The
 * result is handed on as a chain of decisions, which is a form of {@code dnnf}.
 */
@API(status = INTERNAL)
@NullMarked
package dev.variscope.engine.solve.bdd;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

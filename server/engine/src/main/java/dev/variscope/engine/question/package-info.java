/**
 * The questions that {@code Engine.ask} answers, each about a {@link Context}. A question with an
 * algorithm of its own has a package below this one. Uses {@code solve}, {@code format} and {@code
 * export}, and the results in {@code query}.
 */
@API(status = STABLE)
@NullMarked
package dev.variscope.engine.question;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/**
 * The servers that a program starts, their settings, and their transport.
 *
 * <p>The packages below translate each call for the engine, and its answer or error back; none
 * holds logic of product models. Each uses only those to its right:
 *
 * <pre>
 * web -> (this) -> admission | model | query | structure -> listing -> catalog -> call -> store
 * </pre>
 */
@NullMarked
package dev.variscope.service;

import org.jspecify.annotations.NullMarked;

/**
 * Reads what users give the command, and keeps the places so that complaints can name them. May use
 * {@code session}, and the engine's readers of text.
 */
@NullMarked
package dev.variscope.cli.input;

import org.jspecify.annotations.NullMarked;

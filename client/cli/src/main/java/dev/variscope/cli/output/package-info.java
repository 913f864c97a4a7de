/**
 * Where an answer goes, and the writers that only a terminal or a fast pipe needs. May use the
 * module {@code documents}.
 */
@NullMarked
package dev.variscope.cli.output;

import org.jspecify.annotations.NullMarked;

/** A report's YAML file and its output files. May use {@code input} and below. */
@NullMarked
package dev.variscope.cli.report;

import org.jspecify.annotations.NullMarked;

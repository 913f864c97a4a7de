/**
 * One run of a command: its terminal, its use of the service, its progress, and how it fails. May
 * use {@code output}.
 */
@NullMarked
package dev.variscope.cli.session;

import org.jspecify.annotations.NullMarked;

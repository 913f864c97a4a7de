/**
 * The other tools, each given the same CNF. Their loading is left out of their times. May use
 * {@code measure} and {@code report}.
 */
@NullMarked
package dev.variscope.bench.peers;

import org.jspecify.annotations.NullMarked;

/**
 * The {@code variscope} command. It asks the service through the client, in this process unless a
 * server is named, so there is one code path. Of the engine it uses only how text and tables are
 * read. Its packages build on each other: {@code output}, {@code session}, {@code input}, {@code
 * report}, {@code command}.
 */
@NullMarked
package dev.variscope.cli;

import org.jspecify.annotations.NullMarked;

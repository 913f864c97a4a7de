/**
 * The calls that give answers as files. Uses the answers of {@code query}, and the writers of the
 * module {@code documents}.
 */
@NullMarked
package dev.variscope.service.document;

import org.jspecify.annotations.NullMarked;

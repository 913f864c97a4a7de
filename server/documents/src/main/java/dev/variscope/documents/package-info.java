/**
 * Answers as tables, and tables as CSV, JSON, Markdown, HTML and workbooks, for the command and the
 * service alike. Uses the proto, and the engine for the spelling of values.
 */
@NullMarked
package dev.variscope.documents;

import org.jspecify.annotations.NullMarked;

package dev.variscope.engine.solve.method;

import dev.variscope.engine.diagram.Cursor;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The rows of a query, and what is known of them. For one thread at a time.
 *
 * @param total the number of all rows, if that is known without listing them
 */
public record RowSource(Cursor cursor, Supplier<Work> work, Supplier<Optional<BigInteger>> total) {}

package dev.variscope.service.call;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.input.ReadingCosts;
import dev.variscope.engine.format.table.TableReader;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import dev.variscope.v1.TableFile;
import java.io.IOException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Opens the tables that requests carry as files. */
public final class TableFiles {
  private TableFiles() {}

  /**
   * Reads a table. Any fault of input is the table's.
   *
   * @param isName tells the header from a title
   */
  public static <T> T read(
      TableFile file,
      String field,
      Predicate<String> isName,
      Consumer<String> warnings,
      Cancellation cancellation,
      BiFunction<TableReader, Diagnostics, T> reader) {
    String name = file.getFileName().isEmpty() ? "table" : file.getFileName();
    try {
      return ReadingCosts.chargedTo(
          cancellation,
          () ->
              Diagnostics.reading(
                  warnings,
                  diagnostics -> {
                    try {
                      return reader.apply(
                          TableReader.open(name, file.getContent().newInput(), isName, diagnostics),
                          diagnostics);
                    } catch (IOException e) {
                      throw new InputException(Place.of(name), "cannot be read: " + e.getMessage());
                    }
                  }));
    } catch (InputException e) {
      throw Errors.badTable(field, e);
    }
  }
}

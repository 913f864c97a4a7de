package dev.variscope.engine.format;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.control.Sha256;
import dev.variscope.engine.format.table.AmountTable;
import dev.variscope.engine.format.table.TableReader;
import dev.variscope.engine.model.Model;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/**
 * A table of amounts for one model: the columns {@code variable} and {@code value}, or {@code
 * condition}, and one for each attribute.
 */
public final class PriceList {
  private final String fileName;
  private final byte[] content;
  private final AmountTable amounts;

  private PriceList(String fileName, byte[] content, AmountTable amounts) {
    this.fileName = fileName;
    this.content = content;
    this.amounts = amounts;
  }

  /**
   * Reads separated text or a workbook.
   *
   * @throws InputException the first fault, which carries the others
   */
  public static PriceList read(
      String fileName, byte[] content, Model model, ColumnRoles roles, Consumer<String> warnings) {
    return TableReader.read(
        fileName,
        content,
        AmountTable::isHeading,
        warnings,
        (table, diagnostics) -> {
          AmountTable amounts = new AmountTable(table, model, roles, diagnostics);
          amounts.refuseAttributesOfRules();
          return new PriceList(fileName, content, amounts);
        });
  }

  public String fileName() {
    return fileName;
  }

  /** Returns the SHA-256 of the file, in hexadecimal. */
  public String digest() {
    return HexFormat.of().formatHex(Sha256.start().digest(content));
  }

  @API(status = INTERNAL)
  public AmountTable amounts() {
    return amounts;
  }
}

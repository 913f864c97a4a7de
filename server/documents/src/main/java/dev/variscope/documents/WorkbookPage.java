package dev.variscope.documents;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dhatim.fastexcel.Workbook;

/** A page as an .xlsx workbook, with a sheet for each table. No cell is ever a formula. */
final class WorkbookPage {
  private static final int LONGEST_NAME = 31;

  private final Workbook workbook;
  private final Set<String> names = new HashSet<>(Set.of("history"));

  private WorkbookPage(Workbook workbook) {
    this.workbook = workbook;
  }

  static void write(Page page, Sink out) {
    try {
      OutputStream bytes = new BufferedOutputStream(out.asStream(), 64 << 10);
      Workbook workbook = new Workbook(bytes, "Variscope", null);
      new WorkbookPage(workbook).fill(page);
      // Only this makes the archive one that opens.
      workbook.finish();
      bytes.flush();
    } catch (IOException e) {
      throw new UncheckedIOException("the workbook cannot be written", e);
    }
  }

  private void fill(Page page) throws IOException {
    if (page.sections().isEmpty()) {
      table(name(page.title(), ""), page.title(), "", page.table());
      List<Fact> facts = new ArrayList<>(page.facts());
      if (!page.table().cut().get().isEmpty()) {
        facts.add(new Fact("", "rows", Entry.of(page.table().cut().get(), Entry.Look.BAD)));
      }
      // The mark makes it a note, so that the workbook can be read again as one table.
      Sheet about = new Sheet(workbook.newWorksheet("# About"));
      about.facts(page.title(), facts);
      about.finish();
      return;
    }
    Sheet summary = new Sheet(workbook.newWorksheet(name("Summary", "")));
    summary.facts(page.title(), page.facts());
    List<String> firstSheets =
        page.sections().stream()
            .map(
                section ->
                    section.tables().isEmpty()
                        ? ""
                        : name(section.title(), ending(section, section.readingOrder().get(0))))
            .toList();
    summary.linkRowsTo(firstSheets);
    summary.table(page.table());
    summary.finish();
    for (int number = 0; number < firstSheets.size(); number++) {
      Section section = page.sections().get(number);
      for (int at : section.readingOrder()) {
        String ending = ending(section, at);
        table(
            at == section.readingOrder().get(0)
                ? firstSheets.get(number)
                : name(section.title(), ending),
            section.title(),
            ending,
            section.tables().get(at).get());
      }
    }
  }

  private static String ending(Section section, int table) {
    return table == 0 ? "" : " - " + section.tables().get(table).get().title();
  }

  /** Rows beyond the last of a sheet go on in further sheets, each with the header. */
  private void table(String firstSheet, String name, String ending, Table table)
      throws IOException {
    for (String next = firstSheet;
        !next.isEmpty();
        next = table.rows().hasNext() ? name(name, ending) : "") {
      Sheet sheet = new Sheet(workbook.newWorksheet(next));
      sheet.table(table);
      sheet.finish();
    }
  }

  /** Excel limits a name's length and characters, and tells names apart without regard to case. */
  private String name(String start, String ending) {
    String allowed = start.replaceAll("[^\\p{L}\\p{N} _.,()+-]|[^\\x{0}-\\x{FFFF}]", "_").strip();
    for (int number = 1; ; number++) {
      String suffix = ending + (number == 1 ? "" : " (" + number + ")");
      String name =
          allowed.substring(0, Math.min(allowed.length(), LONGEST_NAME - suffix.length())) + suffix;
      if (names.add(name.toLowerCase(Locale.ROOT))) {
        return name.isEmpty() ? name(start + "_", ending) : name;
      }
    }
  }
}

package dev.variscope.cli.output;

import dev.variscope.cli.session.Progress;
import dev.variscope.cli.session.Session;
import dev.variscope.client.Findings;
import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.FindingTable;
import dev.variscope.documents.Format;
import dev.variscope.documents.Page;
import dev.variscope.documents.Printable;
import dev.variscope.documents.TopicTable;
import dev.variscope.v1.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Shows findings that have a topic: as a list for people, and as a table in every other format. */
public final class TopicFindings {
  /** The cells that stand on a finding's first line. */
  private static final Set<String> HEAD =
      Set.of("finding", "subject", "position", "part", "other_part");

  private static final int LONGEST_LINE = 400;

  private TopicFindings() {}

  /** Writes them all, and hands each to an observer. */
  public static void show(
      Findings findings,
      String filter,
      Consumer<Finding> observer,
      Session session,
      Format format,
      Destination out) {
    Progress progress = session.progress();
    progress.warnOf(findings.header().getModel());
    findings.header().getWarningsList().forEach(progress::warn);
    Page page = TopicTable.page(Cursors.of(findings, observer), filter);
    if (format == Format.TABLE) {
      progress.beforeAnswer();
      page.table().rows().forEachRemaining(row -> out.print(text(page.table().columns(), row)));
      Optional.of(page.table().cut().get()).filter(cut -> !cut.isEmpty()).ifPresent(progress::say);
    } else {
      session.show(page, format, out);
      // The exit code speaks of all findings, also when nobody reads them any more.
      while (out.isAbandoned() && findings.next()) {
        observer.accept(findings.get());
      }
    }
    findings.header().getNotesList().forEach(progress::note);
    progress.say(Fact.line(FindingTable.summary(findings.header())));
  }

  private static String text(List<String> columns, List<Entry> row) {
    List<String> head = new ArrayList<>();
    StringBuilder rest = new StringBuilder();
    for (int column = 1; column < columns.size(); column++) {
      Entry entry = row.get(column);
      String name = columns.get(column);
      if (HEAD.contains(name) && !entry.text().isEmpty()) {
        head.add(entry.text());
      } else if (!entry.text().isEmpty() && !name.equals("group")) {
        for (Object line :
            name.equals("when") && entry.data() instanceof List<?> lines
                ? lines
                : List.of(entry.text())) {
          String text = Printable.of(line.toString());
          rest.append("    ")
              .append(name.equals("detail") ? "" : name + ": ")
              .append(
                  text.length() > LONGEST_LINE
                      ? text.substring(0, LONGEST_LINE) + "... (--format csv has all)"
                      : text)
              .append('\n');
        }
      }
    }
    return row.get(0).text() + ": " + Printable.of(String.join(", ", head)) + "\n" + rest;
  }
}

package dev.variscope.service.query;

import dev.variscope.documents.FindingTable;
import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.ValueSet;
import dev.variscope.engine.query.Combinations;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Messages;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.DesignPlace;
import dev.variscope.v1.Finding;
import dev.variscope.v1.FindingHeader;
import dev.variscope.v1.FindingPart;
import dev.variscope.v1.KindCount;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A computed answer of findings, which can be streamed any number of times.
 *
 * @param designs names the designs that collide in an overlapping row
 */
public record Findings(
    FindingHeader header,
    boolean compact,
    List<Section> sections,
    Function<List<ValueSet>, List<DesignPlace>> designs,
    List<Finding> listed) {
  /** The findings of one kind. */
  record Section(Finding.Kind kind, Combinations set) {}

  Findings(FindingHeader.Builder header, boolean compact, Section... sections) {
    this(header.build(), compact, List.of(sections), row -> List.of(), List.of());
  }

  /** Findings that have no cells. Their counts are added to the header. */
  static Findings of(
      FindingHeader.Builder header,
      FindingHeader.Topic topic,
      Question question,
      List<Finding> listed) {
    listed.stream()
        .filter(finding -> header.getMissingCount().isEmpty())
        .collect(Collectors.groupingBy(Finding::getKind, TreeMap::new, Collectors.counting()))
        .forEach(
            (kind, count) ->
                header.addCounts(KindCount.newBuilder().setKind(kind).setCount(count)));
    return new Findings(
        header.setTopic(topic).setModel(question.version()).build(),
        false,
        List.of(),
        row -> List.of(),
        listed);
  }

  /** A finding of the kind that has the name of one of the engine's. */
  static Finding.Builder finding(Enum<?> kind, String subject) {
    return Finding.newBuilder()
        .setKind(Finding.Kind.valueOf("KIND_" + kind.name()))
        .setSubject(subject);
  }

  /** The finding with some rules, charged to the call. */
  static Finding withRules(
      Finding.Builder finding, Model model, List<Rule> rules, Cancellation cancellation) {
    rules.forEach(rule -> finding.addRules(ExplainRpc.rule(model, rule)));
    Finding built = finding.build();
    Account.hold(cancellation, 500 + 3L * built.getSerializedSize());
    return built;
  }

  static FindingHeader.Builder header(Question question, Combinations set, BigInteger valid) {
    return FindingHeader.newBuilder()
        .setModel(question.version())
        .addAllColumns(set.columns().stream().map(Messages::of).toList())
        .setStatistics(Messages.of(set.statistics()))
        .setValidCount(valid.toString());
  }

  /** The messages of a stream, with a request's limit and skip. */
  public Iterator<FindingPart> parts(long limit, long skip, Cancellation cancellation) {
    return new FindingParts(this, Calls.limit("limit", limit)).skipping(skip, cancellation);
  }

  public FindingTable table(long limit, Cancellation cancellation) {
    return FindingTable.of(parts(limit, 0, cancellation));
  }
}

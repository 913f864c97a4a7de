package dev.variscope.service.document;

import dev.variscope.documents.Entry;
import dev.variscope.documents.Fact;
import dev.variscope.documents.FindingTable;
import dev.variscope.documents.Page;
import dev.variscope.documents.Pages;
import dev.variscope.documents.Table;
import dev.variscope.documents.TopicTable;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.query.Listing;
import dev.variscope.engine.query.Selection;
import dev.variscope.service.call.Errors;
import dev.variscope.service.call.Rpc;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.catalog.Question;
import dev.variscope.service.listing.RowColumns;
import dev.variscope.service.query.BestRpc;
import dev.variscope.service.query.CompactRpc;
import dev.variscope.service.query.CoverRpc;
import dev.variscope.service.query.DiffRpc;
import dev.variscope.service.query.Findings;
import dev.variscope.service.query.LintRpc;
import dev.variscope.service.query.Orders;
import dev.variscope.service.query.PairsRpc;
import dev.variscope.service.query.PartsRpc;
import dev.variscope.service.query.ReleaseRpc;
import dev.variscope.service.query.SampleRpc;
import dev.variscope.v1.AmountColumn;
import dev.variscope.v1.CountPairsResponse;
import dev.variscope.v1.DocumentFormat;
import dev.variscope.v1.DocumentServiceGrpc;
import dev.variscope.v1.ListCombinationsRequest;
import dev.variscope.v1.PairCounts;
import dev.variscope.v1.Query;
import dev.variscope.v1.Variable;
import dev.variscope.v1.WriteTableRequest;
import dev.variscope.v1.WriteTableResponse;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Writes the answer to one question as a file. */
final class TableRpc {
  private TableRpc() {}

  static Rpc<?, ?> rpc(Catalog catalog) {
    return DocumentCall.rpc(
        DocumentServiceGrpc.getWriteTableMethod(),
        (request, call) ->
            Pages.write(
                page(catalog, request, call.cancellation),
                DocumentCall.format(request.getFormat(), "format"),
                call.sink(bytes -> WriteTableResponse.newBuilder().setContent(bytes).build())));
  }

  private static Page page(Catalog catalog, WriteTableRequest request, Cancellation cancellation) {
    return switch (request.getQuestionCase()) {
      case LISTING -> {
        var asked = request.getListing();
        if (!asked.toBuilder()
            .clearQuery()
            .clearInvalid()
            .clearRanges()
            .clearByPeriod()
            .build()
            .equals(asked.getDefaultInstanceForType())) {
          throw Errors.badField("listing", "only query, invalid, ranges and by_period may be set");
        }
        Question question = Question.resolveScoped(catalog, asked.getQuery());
        yield new Page(
            Fact.ofQuery(question.version(), asked.getQuery().getFilter(), List.of()),
            rows(question, asked, cancellation));
      }
      case COMPACT -> {
        var asked = request.getCompact();
        FindingTable found =
            CompactRpc.compact(
                    Question.resolveScoped(catalog, asked.getQuery()),
                    asked.getInvalid(),
                    cancellation)
                .table(asked.getLimit(), cancellation);
        yield found.page(asked.getQuery().getFilter(), found.compactRows(asked.getInvalid()));
      }
      case DIFF -> {
        var asked = request.getDiff();
        FindingTable found =
            DiffRpc.difference(catalog, asked, cancellation).table(asked.getLimit(), cancellation);
        yield found.page(asked.getQuery().getFilter(), found.changes(asked.getCompact()));
      }
      case COVER -> {
        var asked = request.getCover();
        FindingTable found =
            CoverRpc.coverage(catalog, asked, cancellation).table(asked.getLimit(), cancellation);
        yield found.page(
            asked.getQuery().getFilter(),
            found.coverage(
                asked.getCompact(),
                asked.getOverlaps(),
                request.getFormat() != DocumentFormat.DOCUMENT_FORMAT_CSV));
      }
      case PAIRS -> {
        CountPairsResponse pairs =
            PairsRpc.pairs(
                Question.resolveScoped(catalog, request.getPairs().getQuery()), cancellation);
        yield new Page(
            Fact.ofQuery(pairs.getModel(), request.getPairs().getQuery().getFilter(), List.of()),
            table(pairs));
      }
      case BEST ->
          BestRpc.best(catalog, request.getBest(), cancellation)
              .table()
              .page("Best products", request.getBest().getQuery().getFilter(), true);
      case PARTS ->
          page(
              PartsRpc.check(catalog, request.getParts(), cancellation),
              request.getParts().getQuery(),
              cancellation);
      case LINT ->
          page(
              LintRpc.lint(
                  Question.resolveCheck(catalog, request.getLint().getQuery()),
                  request.getLint().getBrief(),
                  cancellation),
              request.getLint().getQuery(),
              cancellation);
      case RELEASE ->
          page(
              ReleaseRpc.changes(catalog, request.getRelease(), cancellation),
              request.getRelease().getQuery(),
              cancellation);
      case SAMPLE ->
          SampleRpc.sample(catalog, request.getSample(), cancellation)
              .table()
              .page("Sample", request.getSample().getQuery().getFilter(), false);
      case ORDERS -> {
        Question question = Question.resolveCheck(catalog, request.getOrders().getQuery());
        Orders orders =
            Orders.check(question, request.getOrders().getTable(), "table.content", cancellation);
        yield new Page(
            Fact.ofQuery(
                question.version(),
                request.getOrders().getQuery().getFilter(),
                Stream.concat(orders.summary().stream(), orders.warnings().stream().map(Fact::note))
                    .toList()),
            orders.table());
      }
      case QUESTION_NOT_SET -> throw Errors.badField("question", "one of its fields is required");
    };
  }

  private static Page page(Findings findings, Query query, Cancellation cancellation) {
    return TopicTable.page(findings.table(0, cancellation), query.getFilter());
  }

  /** All valid or invalid combinations, each found when it is written. */
  static Table rows(Question question, ListCombinationsRequest asked, Cancellation cancellation) {
    boolean invalid = asked.getInvalid();
    RowColumns columns = new RowColumns(question, asked, cancellation);
    Listing listing =
        columns.list(
            new Selection(invalid, 1, 1, BigInteger.ZERO), List.of(), Long.MAX_VALUE, cancellation);
    BooleanSupplier next =
        () -> {
          boolean found = listing.next();
          if (!found) {
            listing.close();
          }
          return found;
        };
    return new Table(
        invalid ? "Invalid combinations" : "Valid combinations",
        Stream.concat(
                columns.variables.stream().map(Variable::getName),
                columns.amounts.stream().map(AmountColumn::getName))
            .toList(),
        Table.pull(
            next,
            () -> {
              List<Entry> row = new ArrayList<>();
              columns.variables.forEach(
                  column -> row.add(Entry.of(column.getValues(listing.row()[row.size()]))));
              for (int index = 0; index < columns.amounts.size(); index++) {
                row.add(
                    Entry.count(
                        BigDecimal.valueOf(
                                columns.amount(index, listing.row()),
                                columns.amounts.get(index).getDecimals())
                            .toPlainString()));
              }
              return row;
            }),
        () -> "");
  }

  private static Table table(CountPairsResponse counts) {
    List<List<String>> rows = new ArrayList<>();
    for (PairCounts pair : counts.getPairsList()) {
      Variable one = counts.getColumns(pair.getFirstColumn());
      Variable other = counts.getColumns(pair.getSecondColumn());
      for (int at = 0; at < pair.getCountsCount(); at++) {
        rows.add(
            List.of(
                one.getName(),
                one.getValues(at / other.getValuesCount()),
                other.getName(),
                other.getValues(at % other.getValuesCount()),
                pair.getCounts(at)));
      }
    }
    return Table.ofTexts(
        "Pairs",
        List.of("variable", "value", "other variable", "other value", "combinations"),
        rows);
  }
}

package dev.variscope.service.query;

import dev.variscope.documents.ProductTable;
import dev.variscope.engine.model.Attribute;
import dev.variscope.service.call.Calls;
import dev.variscope.service.call.Messages;
import dev.variscope.service.catalog.Question;
import dev.variscope.v1.Product;
import dev.variscope.v1.ProductHeader;
import dev.variscope.v1.ProductPart;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A computed answer of products, which can be streamed any number of times. */
public record Products(ProductHeader header, List<int[]> products, IntFunction<Product> message) {
  /**
   * Products as rows of some of their variables, each with its value of an attribute if there is
   * one.
   */
  static Products of(
      Question question,
      List<Integer> columns,
      @Nullable Attribute attribute,
      ProductHeader.Builder header,
      List<int[]> products) {
    header.setModel(question.version()).setAttribute(attribute == null ? "" : attribute.name());
    columns.forEach(
        variable -> header.addColumns(Messages.of(question.model().variable(variable))));
    return new Products(
        header.build(),
        products,
        at -> {
          int[] product = products.get(at);
          Product.Builder row = Product.newBuilder();
          columns.forEach(variable -> row.addValues(product[variable]));
          return (attribute == null
                  ? row
                  : row.setAmount(question.amount(attribute, variable -> product[variable])))
              .build();
        });
  }

  Iterator<ProductPart> parts() {
    int each = Math.max(1, Calls.BATCH_BYTES / (8 + header.getColumnsCount()));
    return IntStream.rangeClosed(-1, (products.size() + each - 1) / each)
        .mapToObj(
            at -> {
              ProductPart.Builder part = ProductPart.newBuilder();
              if (at < 0) {
                part.setHeader(header);
              } else if ((long) at * each >= products.size()) {
                part.getTrailerBuilder().setProductCount(products.size());
              } else {
                IntStream.range(at * each, Math.min(products.size(), (at + 1) * each))
                    .forEach(index -> part.getBatchBuilder().addProducts(message.apply(index)));
              }
              return part.build();
            })
        .iterator();
  }

  public ProductTable table() {
    return new ProductTable(
        header, IntStream.range(0, products.size()).mapToObj(message).iterator());
  }
}

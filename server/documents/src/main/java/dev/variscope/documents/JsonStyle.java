package dev.variscope.documents;

import dev.variscope.v1.ListingTrailer;
import java.util.List;

/** One document, which only the trailer closes: a listing that broke off does not parse. */
public record JsonStyle(List<Fact> facts, JsonLinesStyle rows) implements RowStyle {
  @Override
  public String opening() {
    return JsonPage.open(Json.object(), facts)
        + "\"columns\":"
        + Json.write(Json.of(rows.names()))
        + ",\"rows\":[";
  }

  @Override
  public String cell(int column, String value) {
    return (column == 0 ? "\n" : "") + rows.member(column, value);
  }

  @Override
  public String separator() {
    return ",";
  }

  @Override
  public String closing(ListingTrailer trailer) {
    String token = trailer.getNextPageToken();
    return "\n],\"complete\":"
        + trailer.getComplete()
        + (token.isEmpty() ? "" : ",\"nextPageToken\":" + Json.quote(token))
        + "}\n";
  }
}

package dev.variscope.engine.solve.sat;

import dev.variscope.engine.solve.network.View;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which prefixes of a row are valid, for as long as another member of a value class may
 * lead to the same canonical prefix. Bounded: what does not fit is asked again.
 */
final class ProvenPrefixes {
  private static final int MOST_ENTRIES = 2_000_000;

  /** A valid prefix, with what is known of its continuations by their representatives. */
  private static final class Node {
    final @Nullable Node[] children;

    Node(int values) {
      children = new Node[values];
    }
  }

  private static final Node INVALID = new Node(0);

  private final View[] views;
  private final Extender extender;

  /** For each column, the node of the current row's prefix before it, if that is remembered. */
  private final @Nullable Node[] path;

  private long entries;

  ProvenPrefixes(View[] views, Extender extender) {
    this.views = views;
    this.extender = extender;
    path = new Node[views.length + 1];
  }

  /** Whether the row is valid up to and including a column, given that it is valid before it. */
  boolean isValid(int[] row, int column, boolean classHasOthers) {
    Node parent = path[column];
    if (parent == null && classHasOthers) {
      parent = new Node(views[column].size());
      path[column] = parent;
      entries = Arrays.stream(path, 0, column).anyMatch(Objects::nonNull) ? entries : 0;
    }
    if (parent == null) {
      path[column + 1] = null;
      return extender.extend(row, column + 1);
    }
    int representative = views[column].representative(row[column]);
    Node child = parent.children[representative];
    if (child == null) {
      if (!extender.extend(row, column + 1)) {
        child = INVALID;
      } else if (entries < MOST_ENTRIES) {
        child = new Node(column + 1 < views.length ? views[column + 1].size() : 0);
        entries += 8L + child.children.length;
      }
      parent.children[representative] = child;
    }
    path[column + 1] = child;
    return child != INVALID;
  }
}

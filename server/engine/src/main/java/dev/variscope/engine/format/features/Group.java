package dev.variscope.engine.format.features;

import dev.variscope.engine.model.Place;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Children of one feature, of which a product with that feature has from min to max. */
public final class Group {
  /** As a maximum, no bound. */
  public static final int ANY = Integer.MAX_VALUE;

  final int parent;
  final int min;
  final int max;
  final Place place;
  final IntArrayList members = new IntArrayList(2);

  public Group(int parent, int min, int max, Place place) {
    this.parent = parent;
    this.min = min;
    this.max = max;
    this.place = place;
  }

  public int size() {
    return members.size();
  }

  public Place place() {
    return place;
  }
}

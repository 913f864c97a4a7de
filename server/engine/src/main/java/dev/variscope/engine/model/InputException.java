package dev.variscope.engine.model;

import java.util.List;

/** A fault in what the user gave. The message reads {@code file:line:column: what is wrong}. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Place place;
  private final String problem;

  private transient List<InputException> further = List.of();

  public InputException(Place place, String problem) {
    super(place + ": " + problem);
    this.place = place;
    this.problem = problem;
  }

  /** The first of some faults, carrying the others. */
  public static InputException of(List<InputException> faults) {
    InputException first = new InputException(faults.get(0).place, faults.get(0).problem);
    first.further = List.copyOf(faults.subList(1, faults.size()));
    return first;
  }

  /** The other faults that the same reading found. */
  public List<InputException> further() {
    return further;
  }

  public Place place() {
    return place;
  }

  /** What is wrong, without the place. */
  public String problem() {
    return problem;
  }
}

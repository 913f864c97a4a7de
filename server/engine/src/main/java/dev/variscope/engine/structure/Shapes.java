package dev.variscope.engine.structure;

import dev.variscope.engine.control.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Unrolls a model's types to its depth limit, and leaves out what can have no subtree. */
final class Shapes {
  private final StructureModel model;
  private final Budget budget;
  private final Map<List<Integer>, Optional<Shape>> known = new HashMap<>();
  private final List<Shape> made = new ArrayList<>();

  private Shapes(StructureModel model, Budget budget) {
    this.model = model;
    this.budget = budget;
  }

  /**
   * The shapes, each after its options and the whole last. None if there is plainly no structure.
   */
  static List<Shape> of(StructureModel model, Budget budget) {
    Shapes shapes = new Shapes(model, budget);
    return shapes.shape(-1, model.whole(), -1).isPresent() ? shapes.made : List.of();
  }

  private Optional<Shape> shape(int number, ComponentType type, int depth) {
    Optional<Shape> shape = known.get(List.of(number, depth));
    if (shape == null) {
      shape = depth > model.depth() ? Optional.empty() : make(number, type, depth);
      known.put(List.of(number, depth), shape);
      shape.ifPresent(made::add);
    }
    return shape;
  }

  private Optional<Shape> make(int number, ComponentType type, int depth) {
    List<Shape> options = new ArrayList<>();
    List<Shape.Slot> slots = new ArrayList<>();
    for (ComponentType.Slot slot : type.slots()) {
      int from = options.size();
      for (int child : slot.max() == 0 ? List.<Integer>of() : slot.types()) {
        shape(child, model.types().get(child), depth + 1).ifPresent(options::add);
      }
      if (options.size() > from) {
        slots.add(new Shape.Slot(from, options.size(), slot.min(), slot.max()));
      } else if (slot.min() > 0) {
        return Optional.empty();
      }
    }
    budget.step(1000L * (1 + model.measures()));
    budget.hold(100L * (1 + options.size()) * (1 + model.measures()));
    Shape shape = new Shape(number, type, options, slots);
    return type.mayHold(shape.below) ? Optional.of(shape) : Optional.empty();
  }
}

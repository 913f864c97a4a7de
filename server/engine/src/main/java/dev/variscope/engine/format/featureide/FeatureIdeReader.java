package dev.variscope.engine.format.featureide;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.format.features.FeatureTree;
import dev.variscope.engine.format.features.Group;
import dev.variscope.engine.format.input.Diagnostics;
import dev.variscope.engine.format.xml.XmlCursor;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a {@code <featureModel>} or an {@code <extendedFeatureModel>}. */
public final class FeatureIdeReader {
  private static final Set<String> FEATURES = Set.of("and", "or", "alt", "feature");
  private static final Set<String> ATTRIBUTES =
      Set.of("name", "mandatory", "abstract", "hidden", "coordinates");

  /** Within a feature or a rule, these describe it and do not bear on the products. */
  static final Set<String> NOTES =
      Set.of("description", "graphics", "property", "attribute", "tags", "color", "colorScheme");

  /** A feature whose element is open, and the group of its children unless they are free. */
  private record Parent(int feature, @Nullable Group group) {}

  private final XmlCursor xml;
  private final FeatureTree tree = new FeatureTree();
  private final Diagnostics diagnostics;
  private int rules;

  private FeatureIdeReader(XmlCursor xml, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.xml = xml;
  }

  public static boolean recognises(XmlCursor xml) {
    return xml.name().equals("featureModel") || xml.name().equals("extendedFeatureModel");
  }

  public static Model read(XmlCursor xml, Diagnostics diagnostics) {
    return new FeatureIdeReader(xml, diagnostics).sections().toModel(diagnostics);
  }

  private FeatureTree sections() {
    Place start = xml.place();
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "struct" -> features();
        case "constraints" -> constraints();
        case "properties",
            "calculations",
            "comments",
            "featureOrder",
            "colorSchemes",
            "colorschemes",
            "graphics",
            "description",
            "layout",
            "legend" ->
            xml.skip();
        default -> throw xml.error("<" + xml.name() + "> in a feature model is not read");
      }
    }
    if (tree.size() == 0) {
      throw new InputException(
          diagnostics.hasErrors() ? Place.of(start.file()) : start,
          "the model has no <struct> with a root feature");
    }
    return tree;
  }

  private void features() {
    Deque<Parent> open = new ArrayDeque<>();
    while (true) {
      if (!xml.nextChild()) {
        if (open.poll() == null) {
          return;
        }
      } else if (FEATURES.contains(xml.name())) {
        open.push(feature(open.peek()));
      } else if (xml.name().equals("attribute") && !open.isEmpty()) {
        int feature = open.element().feature();
        xml.attempt(diagnostics, () -> attribute(feature));
      } else if (NOTES.contains(xml.name())) {
        xml.skip();
      } else {
        throw xml.error(
            "<"
                + xml.name()
                + "> in the tree is not read; a feature is <and>, <or>, <alt> or <feature>");
      }
    }
  }

  private Parent feature(@Nullable Parent parent) {
    xml.allowOnly(ATTRIBUTES);
    String name = xml.required("name");
    Place place = xml.place();
    int feature;
    if (parent == null) {
      feature = tree.addRoot(name, place);
    } else if (parent.group() != null) {
      feature = tree.addMember(parent.group(), name, place);
    } else {
      feature = tree.addChild(parent.feature(), name, isMandatory(), place);
    }
    return switch (xml.name()) {
      case "or" -> new Parent(feature, new Group(feature, 1, Group.ANY, place));
      case "alt" -> new Parent(feature, new Group(feature, 1, 1, place));
      default -> new Parent(feature, null);
    };
  }

  // FeatureIDE takes "True" or "1" for false, which is hardly what their author meant.
  private boolean isMandatory() {
    String value = xml.optional("mandatory");
    if (value != null && !value.equals("true") && !value.equals("false")) {
      throw xml.error("mandatory must be \"true\" or \"false\", not " + quote(value));
    }
    return "true".equals(value);
  }

  private void constraints() {
    while (xml.nextChild()) {
      xml.attempt(diagnostics, this::rule);
    }
  }

  private void rule() {
    if (!xml.name().equals("rule")) {
      throw xml.error("<" + xml.name() + "> in <constraints> is not read; only <rule> is");
    }
    if (tree.size() == 0) {
      throw xml.error("<rule> comes before the <struct> that declares its features");
    }
    xml.allowOnly(Set.of("coordinates"));
    Place place = xml.place();
    tree.addConstraint("constraint " + ++rules, RuleElement.read(xml, tree), place);
  }

  private void attribute(int feature) {
    String name = xml.optional("name");
    String type = xml.optional("type");
    String value = xml.optional("value");
    if (name != null
        && value != null
        && !value.isBlank()
        && ("long".equals(type) || "double".equals(type))) {
      if (value.strip().matches("[-+]?[0-9]{1,20}(\\.[0-9]{1,20})?([eE][-+]?[0-9]{1,2})?")) {
        tree.addAmount(
            name, feature, new BigDecimal(value.strip()).stripTrailingZeros(), xml.place());
      } else {
        diagnostics.warn(
            xml.place(),
            "the value " + quote(value) + " of " + quote(name) + " is no number, and is left out");
      }
    }
    xml.skip();
  }
}

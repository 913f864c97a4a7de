package dev.variscope.engine.format.input;

import dev.variscope.engine.model.Domain;
import dev.variscope.engine.model.Formula;
import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Model;
import dev.variscope.engine.model.Place;
import dev.variscope.engine.model.Rule;
import dev.variscope.engine.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** Boolean variables of which at most one is true, as one column. */
public record ChoiceGroup(String name, Place place, List<String> members, List<Place> places) {
  public Variable column() {
    return ChoiceName.column(ChoiceName.of(name), members);
  }

  /** The rules that keep the members apart and tie the column to them. */
  public List<Rule> rules(Model declared) {
    String title = ChoiceName.of(name);
    List<Formula> chosen = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    for (String member : members) {
      Place at = places.get(chosen.size());
      int variable = Lookup.variable(declared, member, at);
      if (declared.variable(variable).domain().kind() != Domain.Kind.BOOLEAN
          || !declared.variable(variable).name().equals(member)) {
        throw new InputException(at, "no Boolean variable is named " + Spelling.quote(member));
      }
      Formula shown = Formula.is(declared.indexOf(title), chosen.size());
      chosen.add(Formula.is(variable, 1));
      rules.add(
          new Rule(
              title + " shows " + member, new Formula.Iff(shown, Formula.is(variable, 1)), at));
    }
    rules.add(0, new Rule(title, new Formula.Cardinality(0, 1, chosen), place));
    return rules;
  }
}

package quince.translate.internal.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import quince.translate.internal.core.Atom.Variable;

/**
 * What surrounds a subformula.
 *
 * @param depth how many variables are quantified around it
 * @param underBinding whether a binding stands over it with no path quantifier between
 * @param atStart whether no temporal operator stands over it
 * @param hierarchy the variables around it, back to the nearest sentence
 */
record Scope(
    Map<String, Variable> variables,
    int depth,
    Guard context,
    boolean underBinding,
    boolean atStart,
    List<Variable> hierarchy) {
  static Scope top(Guard context) {
    return new Scope(Map.of(), 0, context, false, true, List.of());
  }

  Scope with(String name, Variable variable) {
    Map<String, Variable> more = new HashMap<>(variables);
    more.put(name, variable);
    return new Scope(more, depth + 1, context, underBinding, atStart, hierarchy);
  }

  Scope under(List<Variable> other) {
    return new Scope(variables, depth, context, underBinding, atStart, other);
  }

  Scope playing(Guard guard) {
    return new Scope(variables, depth + 1, guard, false, atStart, hierarchy);
  }

  Scope binding(int agent, Variable strategy) {
    return new Scope(variables, depth, context.with(agent, strategy), true, atStart, hierarchy);
  }

  Scope elsewhere() {
    return new Scope(variables, depth, context, underBinding, false, hierarchy);
  }
}

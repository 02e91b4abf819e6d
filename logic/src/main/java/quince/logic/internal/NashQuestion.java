package quince.logic.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import quince.logic.internal.Operator.Kind;

/**
 * Whether Nash equilibria with some property exist, in a form that needs no Strategy Logic.
 *
 * @param goals path formulas, for the agents that are not indifferent
 * @param denied whether the answer is true when no initial state has such an equilibrium; if not,
 *     it is true when all have one
 */
public record NashQuestion(Map<String, Term> goals, Term property, boolean denied) {
  /** Whether the goals and the property say the same whatever strategies are in force. */
  public boolean isLinear() {
    return Stream.concat(goals.values().stream(), Stream.of(property))
        .allMatch(term -> Fragments.isLinear(term) && !term.uses(Kind.QUANTIFIER));
  }

  /** The goals in order, and then the parts of the property. */
  public List<Term> pathFormulas() {
    List<Term> all = new ArrayList<>(goals.values());
    all.addAll(property.operator() == Operator.AND ? property.operands() : List.of(property));
    return all;
  }
}

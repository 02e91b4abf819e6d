package quince.translate.internal.core;

import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.apply;
import static quince.logic.internal.Terms.implies;
import static quince.logic.internal.Terms.not;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import quince.base.internal.FreshNames;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;

/**
 * MSO to QCTL on trees (Da Costa, Laroussinie and Markey, "Quantified CTL: expressiveness and model
 * checking", Proposition 11). A node variable becomes a proposition that holds at one node.
 */
public record MsoToQctl(FreshNames names) {

  public static Term of(Term sentence) {
    FreshNames names = new FreshNames(Mso.propositions(sentence));
    return new MsoToQctl(names).translate(sentence, Map.of(), true);
  }

  /**
   * Translates a term.
   *
   * @param asserted whether it counts positively in the body of its block, taken as existential
   */
  private Term translate(Term term, Map<String, Term> scope, boolean asserted) {
    if (term.kind() == Operator.Kind.MSO_ATOM) {
      return atom(term, scope, asserted);
    }
    if (term.operator() == Operator.IMPLIES) {
      return implies(
          translate(term.first(), scope, !asserted), translate(term.last(), scope, asserted));
    }
    if (term.kind() != Operator.Kind.QUANTIFIER) {
      return Terms.map(
          term,
          operand -> translate(operand, scope, asserted != (term.operator() == Operator.NOT)));
    }
    Term label = Term.atom(names.fresh(term.name()));
    Map<String, Term> inner = new HashMap<>(scope);
    inner.put(term.name(), label);
    Term body = translate(term.first(), inner, term.operator() == Operator.EXISTS);
    Term range = Mso.isSet(term.name()) ? Term.TRUE : unique(label);
    return term.operator() == Operator.EXISTS
        ? Terms.exists(label.name(), and(range, body))
        : Terms.forall(label.name(), implies(range, body));
  }

  /**
   * Marks the one path to the node. As a block of its own, it is reduced before it meets the rest.
   */
  private Term unique(Term label) {
    Term above = Term.atom(names.fresh("above"));
    Term ends = implies(Terms.or(label, not(above)), apply("AX", not(above)));
    Term rules = and(implies(label, above), ends, Term.count("<=", 1, above));
    return Terms.exists(above.name(), and(apply("EF", label), apply("AG", rules)));
  }

  /**
   * At a single node, "somewhere" and "everywhere" agree; this picks the one that needs no guess.
   */
  private static Term atom(Term atom, Map<String, Term> scope, boolean asserted) {
    List<Term> nodes = Mso.nodes(atom).stream().map(scope::get).toList();
    Term property = Term.atom(atom.name());
    if (atom.operator() == Operator.EQUALS) {
      property = nodes.get(1);
    } else if (atom.name().equals(Mso.ROOT)) {
      return nodes.get(0);
    } else if (atom.name().equals(Mso.EDGE)) {
      property = apply("EX", nodes.get(1));
    } else if (Mso.isSet(atom.name())) {
      property = scope.getOrDefault(atom.name(), property);
    }
    return asserted
        ? apply("AG", implies(nodes.get(0), property))
        : apply("EF", and(nodes.get(0), property));
  }
}

package quince.translate.internal.rewrite;

import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.exists;
import static quince.logic.internal.Terms.forall;
import static quince.logic.internal.Terms.implies;
import static quince.logic.internal.Terms.or;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.logic.Semantics;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;

/** QCTL to MSO on trees: each temporal operator is the fixpoint that defines it. */
public final class QctlToMso {
  private final FreshNames names;
  private final Budget budget;

  private QctlToMso(Set<String> propositions, Budget budget) {
    if (!Collections.disjoint(propositions, List.of(Mso.EDGE, Mso.ROOT))) {
      throw InputException.unsupported("MSO cannot speak of a proposition called edge or root");
    }
    names = new FreshNames(propositions);
    this.budget = budget;
  }

  public static Term of(Term formula, Budget budget) {
    Term qctl = Qctl.of(formula, Semantics.CLASSICAL, budget);
    QctlToMso translation = new QctlToMso(Mso.propositions(qctl), budget);
    String root = translation.names.fresh("x");
    return exists(root, and(holds(Mso.ROOT, root), translation.at(root, qctl, Map.of())));
  }

  private Term at(String node, Term term, Map<String, String> sets) {
    budget.tick();
    if (term.operator() == Operator.ATOM) {
      return holds(sets.getOrDefault(term.name(), term.name()), node);
    }
    if (term.kind() == Operator.Kind.QUANTIFIER) {
      Map<String, String> inner = new HashMap<>(sets);
      String set = names.fresh("Set_" + term.name());
      inner.put(term.name(), set);
      return Term.quantifier(term.operator(), set, null, at(node, term.first(), inner));
    }
    return term.kind() == Operator.Kind.PATH
        ? temporal(node, term, sets)
        : Terms.map(term, operand -> at(node, operand, sets));
  }

  private Term temporal(String node, Term term, Map<String, String> sets) {
    Term path = term.first();
    if (path.operator() == Operator.NEXT) {
      return step(term, node, child -> at(child, path.first(), sets));
    }
    String set = names.fresh("Z");
    String member = names.fresh("x");
    boolean least = path.operator() == Operator.UNTIL || path.operator() == Operator.FINALLY;
    Term left =
        path.operands().size() == 2
            ? at(member, path.first(), sets)
            : least ? Term.TRUE : Term.FALSE;
    Term right = at(member, path.last(), sets);
    Term onward = step(term, member, child -> holds(set, child));
    Term inside = holds(set, member);
    if (least) {
      Term closed = forall(member, implies(or(right, and(left, onward)), inside));
      return forall(set, implies(closed, holds(set, node)));
    }
    Term justified = forall(member, implies(inside, and(right, or(left, onward))));
    return exists(set, and(holds(set, node), justified));
  }

  private Term step(Term quantifier, String node, Function<String, Term> property) {
    String child = names.fresh("x");
    Term edge = Term.relation(Operator.PREDICATE, Mso.EDGE, node, child);
    return quantifier.operator() == Operator.SOME_PATH
        ? exists(child, and(edge, property.apply(child)))
        : forall(child, implies(edge, property.apply(child)));
  }

  private static Term holds(String predicate, String node) {
    return Term.relation(Operator.PREDICATE, predicate, node);
  }
}
